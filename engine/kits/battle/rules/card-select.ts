// The screen on which the player picks the cards for a turn.

import type { Battle } from "../battle.ts";
import { type DeckCard, filterHand, propsOf, setDeck, withProps } from "./cards.ts";
import type { Entity } from "./entity.ts";
import { type Form, setForm } from "./forms.ts";
import { isPressed } from "./input.ts";

export const HAND_SIZE = 5;

export interface Selection {
  offered: DeckCard[];
  picked: DeckCard[];
  /** One past the last card is the OK button. */
  cursor: number;
  form: Form | undefined;
}

export function openSelection(battle: Battle): Selection {
  const { state, library } = battle;
  if (!state.deck)
    setDeck(
      battle,
      library.all("card").map((card) => ({ package: card, code: card.codes[0] ?? "*" })),
      true,
    );
  return { offered: state.deck?.slice(0, HAND_SIZE) ?? [], picked: [], cursor: 0, form: undefined };
}

/** The cards of a hand are all one card, or all of one code, for which `*` can stand. */
export function canPick({ picked }: Selection, card: DeckCard): boolean {
  const hand = [...picked, card];
  const codes = new Set(hand.map(({ code }) => code).filter((code) => code !== "*"));
  return !picked.includes(card) && (codes.size <= 1 || hand.every((it) => it.package === card.package));
}

/** Returns whether the player is done. */
export function updateSelection(battle: Battle, selection: Selection, player: Entity): boolean {
  const { assets } = battle;
  const { offered, picked } = selection;
  const step = Number(isPressed(battle, "right")) - Number(isPressed(battle, "left"));
  selection.cursor = (selection.cursor + step + offered.length + 1) % (offered.length + 1);
  if (step !== 0) assets.playBuiltIn("ChipSelect");
  if (isPressed(battle, "shoot") && picked.pop()) assets.playBuiltIn("ChipCancel");
  if (isPressed(battle, "special")) {
    const forms = [undefined, ...player.forms.filter(({ isUsed }) => !isUsed)];
    selection.form = forms[(forms.indexOf(selection.form) + 1) % forms.length];
    assets.playBuiltIn(forms.length > 1 ? "ChipChoose" : "ChipError");
  }
  const card = offered.at(selection.cursor);
  if (card && isPressed(battle, "use")) {
    const fits = canPick(selection, card);
    if (fits) picked.push(card);
    assets.playBuiltIn(fits ? "ChipChoose" : "ChipError");
  }
  return isPressed(battle, "confirm") || (!card && isPressed(battle, "use"));
}

/** A player who picks nothing keeps the last hand. */
export function takeSelection(battle: Battle, { picked, form }: Selection, player: Entity): void {
  const { state } = battle;
  state.deck = state.deck?.filter((card) => !picked.includes(card));
  const hand = picked.map(({ package: card, code }) => ({
    package: card,
    props: withProps(propsOf(battle, card), { code }),
  }));
  if (hand.length > 0) player.hand = filterHand(battle, hand);
  if (form) setForm(battle, player, form);
  battle.assets.playBuiltIn("ChipConfirm");
}
