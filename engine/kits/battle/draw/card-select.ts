// Draws the cards on offer, and the one under the cursor.

import { kindOfHandle, numberOfHandle } from "../../../api/handles.ts";
import type { Box } from "../../../tiled/model.ts";
import type { Battle } from "../battle.ts";
import { canPick, type Selection } from "../rules/card-select.ts";
import { type DeckCard, factsOf, propsOf } from "../rules/cards.ts";
import type { Entity } from "../rules/entity.ts";
import { Element } from "../rules/enums.ts";
import { INK, type Pen, rgb } from "./pen.ts";

const WIDTH = 232;
const SLOT = 37;
const ELEMENT_COLORS = [
  0xe86038, 0x3890e8, 0xe8c830, 0x50b850, 0x90a8c0, 0x80d8c8, 0xd870b0, 0xa08060, 0xc0c0d0, 0x786890, 0x687090,
];

/** The first key of an action, as a player would call it. */
export function keyOf({ game }: Battle, action: string): string {
  return game.config.actions.get(action)?.[0]?.replace(/^(Key|Digit)/, "") ?? action;
}

export function drawSelection(battle: Battle, pen: Pen, selection: Selection, player: Entity): void {
  const { offered, picked, cursor, form } = selection;
  const hasForms = player.forms.some(({ isUsed }) => !isUsed);
  pen.panel(0, 0, WIDTH, hasForms ? 146 : 134, rgb(0x283050), INK.white);
  const card = offered.at(cursor);
  if (card) {
    const { name, damage, element, description } = factsOf(propsOf(battle, card.package));
    drawPicture(battle, pen, card, "preview_texture", { x: 7, y: 7, width: 56, height: 48 });
    pen.text(name, 70, 6);
    const traits = [
      damage > 0 ? `${damage} damage` : "",
      element === Element.None ? "" : (Object.keys(Element)[element] ?? ""),
    ];
    pen.text(traits.join("  ").trim(), 70, 26, { size: 8, color: INK.gold });
    pen.text(description.slice(0, 80), 70, 38, { size: 8, width: WIDTH - 76 });
  } else pen.text(picked.length > 0 ? `Fight with ${picked.length}` : "Fight", WIDTH / 2, 24, { align: "center" });
  offered.forEach((it, index) => {
    const slot = pen.at(6 + index * SLOT, 72);
    const order = picked.indexOf(it) + 1;
    slot.panel(0, 0, 34, 34, INK.dark, index === cursor ? INK.gold : INK.dark);
    drawPicture(battle, slot, it, "icon_texture", { x: 3, y: 3, width: 28, height: 28 });
    if (!canPick(selection, it)) slot.rect(3, 3, 28, 28, rgb(0x141828, 180));
    if (order > 0) slot.text(String(order), 17, 9, { align: "center", color: INK.gold });
    slot.text(it.code, 17, 36, { size: 8, align: "center" });
  });
  pen.panel(WIDTH - 40, 72, 34, 34, rgb(0x309860), card ? INK.dark : INK.gold);
  pen.text("OK", WIDTH - 23, 81, { align: "center" });
  const key = (action: string): string => keyOf(battle, action);
  pen.text(`${key("use")} pick   ${key("shoot")} undo   ${key("confirm")} fight`, 8, 120, {
    size: 8,
    color: rgb(0xb8c0d8),
  });
  if (hasForms)
    pen.text(`${key("special")} form: ${form?.name ?? "none"}`, 8, 132, {
      size: 8,
      color: form ? INK.gold : rgb(0xb8c0d8),
    });
}

/** Without one, a patch of its element's colour with its initial. */
function drawPicture(battle: Battle, pen: Pen, card: DeckCard, which: string, box: Box): void {
  const value = card.package.values.get(which);
  const handle = typeof value === "object" && "handle" in value ? value.handle : 0;
  if (kindOfHandle(handle) === "Texture" && numberOfHandle(handle) > 0)
    return void pen.picture(numberOfHandle(handle), box);
  const { name, element } = factsOf(propsOf(battle, card.package));
  pen.rect(box.x, box.y, box.width, box.height, rgb(ELEMENT_COLORS[element] ?? 0));
  pen.text([...name][0] ?? "", box.x + box.width / 2, box.y + box.height / 2 - 8, { align: "center" });
}
