// `Online`: hosting and joining a match, and what one player sees of it. Only a game with `online` in its `game.json`
// has it. Requests go to the page through the outbox, and the answers come back in the input, so a replay has them.

import { warning } from "../errors/problem.ts";
import { ScriptError } from "../errors/script-error.ts";
import type { Game } from "../game/game.ts";
import type { OnlineRequest } from "../game/outbox.ts";
import { placeOfCall } from "../lua/call-place.ts";
import { BOOLEAN, INTEGER, listOf, oneOf, optional, STRING, shape } from "../scripting/bindings/basic-types.ts";
import type { Api, Field, Type } from "../scripting/bindings/declarations.ts";
import { type Help, help } from "../scripting/bindings/help.ts";
import type { Callbacks } from "../scripting/callbacks.ts";
import type { OnlineState } from "../world/input.ts";
import { effect, field, fn } from "./declare.ts";

/** The one save that a match starts with. By it a script knows of the match in `init`, before there is any input. */
export const MATCH_KEY = "moontile.match";

/** The games in which a `draw` has asked for something that is one player's own, since this was last cleared. */
export const ownQuestions = new WeakSet<Game>();

export const ONLINE_CALLBACKS: Callbacks = {
  on_own_view: [
    { player: "integer?" },
    help(
      "Called in `level/main.lua` of an online match, before this player's own frame is drawn. All that it changes is undone. `player` is nil for a spectator.",
    ),
  ],
};

const NAME: [Type<string | undefined>, Help] = [
  optional(STRING),
  help("The name that the other players see for this one: up to 16 characters."),
];
const HOST_OPTIONS = shape("HostOptions", { name: NAME });
const JOIN_OPTIONS = shape("JoinOptions", {
  name: NAME,
  watch: [optional(BOOLEAN), help("Joins as a spectator, even if a seat is free.")],
});

function stateOf({ world }: Game): OnlineState {
  return world.input.online ?? { status: world.saves.entries.has(MATCH_KEY) ? "playing" : "offline" };
}

/** A field about the lobby. In a match, only a player's own view has it. */
function lobbyField<T>(doc: Help, type: Type<T>, get: (state: OnlineState) => T): Field {
  return field(doc, type, (game) => {
    if (game.drawCalls.isDrawing) ownQuestions.add(game);
    return get(stateOf(game));
  });
}

/** A field that no tick may read. Offline too it is an error, so that the mistake shows before anybody joins. */
function ownField<T>(name: string, doc: Help, type: Type<T>, get: (own: OnlineState["own"]) => T): Field {
  return field(doc, type, (game) => {
    const { own } = stateOf(game);
    if (!own && !game.drawCalls.isDrawing)
      throw new ScriptError(
        `Online.${name} differs between players, so it would split the game here; read it in draw, draw_ui or on_own_view`,
      );
    ownQuestions.add(game);
    return get(own);
  });
}

function ask(game: Game, request: Omit<OnlineRequest, "type">): void {
  if (request.wanted === "leave" || stateOf(game).status !== "playing") game.outbox.ask({ type: "online", ...request });
  else
    game.log.report(
      warning(
        placeOfCall(game.vm) ?? { file: "game.json" },
        `Online.${request.wanted} does nothing during a match; ask Online.status first`,
      ),
    );
}

export const online: Api = {
  name: "Online",
  doc: help('Play over the internet, in a game with `"online"` in `game.json`.'),
  globals: ["Online"],
  fields: {
    status: field(
      help("How far this page is on its way into a match."),
      oneOf(["offline", "connecting", "lobby", "playing"]),
      (game) => stateOf(game).status,
    ),
    problem: lobbyField(
      help(
        "Why the last attempt to connect or the last match ended, or why nobody can join this lobby, as a sentence for the player; nil if nothing went wrong.",
      ),
      optional(STRING),
      ({ problem }) => problem,
    ),
    code: lobbyField(
      help("The code by which others join this lobby or match; nil while there is none."),
      optional(STRING),
      ({ code }) => code,
    ),
    link: lobbyField(
      help("A web address that joins this lobby or match when it is opened; nil while there is none."),
      optional(STRING),
      ({ link }) => link,
    ),
    is_host: lobbyField(
      help("Whether this player is the host of the lobby or match."),
      BOOLEAN,
      ({ isHost }) => isHost ?? false,
    ),
    names: lobbyField(
      help("A new list of the names of the players who are connected."),
      listOf(STRING),
      ({ names }) => names ?? [],
    ),
    me: ownField(
      "me",
      help("While drawing: the number of the player who will see this frame. Nil offline and for a spectator."),
      optional(INTEGER),
      (own) => own?.me,
    ),
    ping: ownField(
      "ping",
      help("While drawing: the milliseconds that a message takes there and back; 0 offline."),
      INTEGER,
      (own) => own?.ping ?? 0,
    ),
    waiting_for: ownField(
      "waiting_for",
      help("While drawing: the numbers of the players for whom the match is standing still."),
      listOf(INTEGER),
      (own) => own?.waitingFor ?? [],
    ),
  },
  functions: {
    host: effect(
      fn(
        help("Opens a lobby that others can join with `Online.code`."),
        [["options", optional(HOST_OPTIONS)]],
        undefined,
        (game, options) => ask(game, { wanted: "host", name: options?.name }),
      ),
    ),
    join: effect(
      fn(
        help("Joins the lobby or the match that has this code. Letter case and spaces do not matter."),
        [
          ["code", STRING],
          ["options", optional(JOIN_OPTIONS)],
        ],
        undefined,
        (game, code, options) => ask(game, { wanted: "join", code, name: options?.name, isWatching: options?.watch }),
      ),
    ),
    start: effect(
      fn(help("For the host: starts the game from its beginning, for everybody."), [], undefined, (game) =>
        ask(game, { wanted: "start" }),
      ),
    ),
    leave: effect(
      fn(help("Leaves the lobby. In a match, it ends the match for everybody."), [], undefined, (game) =>
        ask(game, { wanted: "leave" }),
      ),
    ),
    open_lobby: effect(
      fn(help("Opens the ready-made lobby."), [], undefined, (game) => ask(game, { wanted: "open_lobby" })),
    ),
  },
};
