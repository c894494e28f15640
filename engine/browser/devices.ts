// Keyboard, pointer and gamepads, as one input frame for each tick.

import type { GameConfig } from "../game/config.ts";
import { type InputFrame, PAD_AXES, PAD_BUTTONS, POINTER_BUTTONS } from "../world/input.ts";
import { Buttons } from "./buttons.ts";

const STICK_DEAD_ZONE = 0.3;
const SCROLLING_KEYS = /^(Arrow|Page|Space$|Home$|End$)/;
/** `PointerEvent.buttons` has the right button before the middle one. */
const POINTER_BITS = [1, 4, 2];

export class Devices {
  readonly buttons = new Buttons();
  private pointer = { x: 0, y: 0 };

  /** Keys are heard on `keyTarget`: the window for a whole page, or else the canvas, while it has the focus. */
  constructor(
    canvas: HTMLCanvasElement,
    keyTarget: GlobalEventHandlers,
    private readonly config: () => GameConfig,
    signal: AbortSignal,
  ) {
    const { buttons } = this;
    keyTarget.addEventListener("keydown", (event) => this.onKeyDown(event), { signal });
    const onKeyUp = ({ code, key }: KeyboardEvent): void => {
      buttons.set(code, false);
      // macOS reports no release for keys that were let go while Command was held.
      if (key === "Meta") buttons.releaseAll();
    };
    window.addEventListener("keyup", onKeyUp, { signal });
    for (const target of [window, canvas]) target.addEventListener("blur", () => buttons.releaseAll(), { signal });
    document.addEventListener("visibilitychange", () => buttons.releaseAll(), { signal });

    const onPointer = (event: PointerEvent): void => {
      if (!event.isPrimary) return;
      const box = canvas.getBoundingClientRect();
      const { view } = config();
      const x = ((event.clientX - box.left) * view.width) / (box.width || 1);
      this.pointer = { x, y: ((event.clientY - box.top) * view.height) / (box.height || 1) };
      if (event.type === "pointerdown" && event.isTrusted) canvas.setPointerCapture(event.pointerId);
      POINTER_BUTTONS.forEach((name, index) => {
        buttons.set(name, (event.buttons & POINTER_BITS[index]) !== 0);
      });
    };
    for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const) {
      canvas.addEventListener(type, onPointer, { signal });
    }
    canvas.addEventListener("contextmenu", (event) => event.preventDefault(), { signal });
  }

  nextFrame(): InputFrame {
    const held = this.buttons.next();
    const strength: Record<string, number> = {};
    // Absent outside secure contexts.
    for (const pad of (document.hasFocus() && navigator.getGamepads?.()) || []) {
      if (!pad) continue;
      held.push(...PAD_BUTTONS.filter((_, index) => pad.buttons[index]?.pressed));
      PAD_AXES.forEach((directions, index) => {
        const tilt = pad.axes[index] ?? 0;
        if (Math.abs(tilt) <= STICK_DEAD_ZONE) return;
        const name = directions[tilt > 0 ? 1 : 0];
        held.push(name);
        strength[name] = Math.min(1, Math.ceil(((Math.abs(tilt) - STICK_DEAD_ZONE) / (1 - STICK_DEAD_ZONE)) * 64) / 64);
      });
    }
    return { held, pointer: this.pointer, strength };
  }

  private onKeyDown(event: KeyboardEvent): void {
    const [target] = event.composedPath();
    if (target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select")))
      return;
    this.buttons.set(event.code, true);
    const isBound = [...this.config().actions.values()].some((codes) => codes.includes(event.code));
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (!isShortcut && (isBound || SCROLLING_KEYS.test(event.code))) event.preventDefault();
  }
}
