// Real pages that play each other over WebRTC.

import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PeerServer } from "peer";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { useBrowser } from "../support/browser.js";
import { moontile, startDev } from "../support/cli.js";
import { makeGame, writeFiles } from "../support/files.js";
import { expectLoopback, keepToLoopback } from "../support/loopback.js";
import { serveFolder } from "../support/site.js";

const chromium = useBrowser();
const VIEW = { width: 64, height: 48 };

async function open(url) {
  const tab = await chromium.open(url, { viewport: { width: 400, height: 460 }, initScript: keepToLoopback });
  tab.click = (name) => tab.page.getByRole("button", { name }).click();
  tab.until = (pattern) => expect.poll(() => tab.output.join("\n")).toMatch(pattern);
  return tab;
}

/** Sends a page signals that no game would. */
async function sendNonsense(url, dst) {
  const socket = new WebSocket(url);
  await once(socket, "message");
  const offer = { type: "data", serialization: "raw", connectionId: "c", sdp: { type: "offer", sdp: "m=application" } };
  const changes = [{ type: "media" }, { serialization: "binary" }, { serialization: "constructor" }, { sdp: 7 }, {}];
  for (const type of ["OFFER", "ANSWER", "CANDIDATE", "EXPIRE", "LEAVE"])
    for (const payload of [null, "text", ...changes.map((change) => ({ ...offer, ...change }))])
      socket.send(JSON.stringify({ type, dst, payload }));
  socket.close();
}

const mainOf = (word) => `local now = 0
function tick(win)
  if Online.status ~= "playing" then return end
  now = now + 1
  if said ~= "${word}" then said = "${word}" print(said, now) end
  for number, player in ipairs(win:players()) do
    if player.has_joined then print("joined", number, player.name, now) end
    if player.has_left then print("left", number) end
    if player:is_pressed("jump") then print("jump", number, now, math.random(1000)) Save.set("jumper", number) end
  end
end
function draw_ui(renderer)
  math.random()
  if Online.me then renderer:draw_rect(Rect.new(0, 0, 64, 48), Color.new(Online.me * 100, 0, 0)) end
end`;

test("under moontile dev, two tabs play through the ready-made lobby, on a bad network, and get a save on one tick", async () => {
  const config = { players: 2, online: true, view: VIEW, seed: "random" };
  const folder = makeGame({ files: { "game.json": config, "level/main.lua": mainOf("old") } });
  const server = await startDev(folder);
  const host = await open(server.url);
  await host.click("Play online");
  await host.page.getByLabel("Code", { exact: true }).fill("bcd fgh");
  await host.click("Join");
  await expect
    .poll(() => host.page.getByRole("dialog").getByRole("alert").textContent())
    .toBe("Nobody is hosting with that code.");
  await host.click("Host a game");
  const link = host.page.getByLabel("Link");
  await expect.poll(() => link.inputValue()).toMatch(/#join=\w{6}$/);
  const guest = await open(await link.inputValue());
  await guest.page.getByLabel("Your name").fill("<img src=x>");
  await expect.poll(() => host.page.getByRole("listitem").allTextContents()).toEqual(["Player 1 (you)", "<img src=x>"]);
  await host.click("Start");
  await guest.until(/joined\t2\t<img src=x>\t1/);
  await expect
    .poll(async () => [await host.pixel(200, 200), await guest.pixel(200, 200)])
    .toEqual([
      [100, 0, 0, 255],
      [200, 0, 0, 255],
    ]);

  await guest.page.keyboard.press("F2");
  await guest.page.getByLabel("Online delay").fill("100");
  await guest.page.getByLabel("Loss").fill("20");
  await guest.page.locator("canvas").first().click();
  await expect.poll(() => host.page.getByRole("button", { name: / ms$/ }).textContent()).toMatch(/ [1-9]\d\d ms/);
  // The host's tab gets no more frames, as when it is hidden.
  await host.page.evaluate(() => Object.assign(window, { requestAnimationFrame: () => 0 }) && 0);
  for (const { page } of [host, guest]) await page.keyboard.press("Space");
  await guest.until(/(jump.*){2}/s);
  writeFiles(folder, { "level/main.lua": mainOf("new") });
  await guest.until(/new\t\d+/);
  await guest.page.keyboard.press("Space");
  for (const tab of [host, guest]) await tab.until(/new.*jump\t2/s);
  expect(guest.output).toEqual(host.output);
  for (const { page } of [host, guest]) {
    await expectLoopback(page);
    expect(await page.evaluate(() => Object.values(localStorage))).toContain('{"version":1,"value":2}');
  }

  await guest.page.keyboard.press("F2");
  await guest.click(/ ms$/);
  await guest.click("Leave");
  await guest.click("Close");
  await host.until(/left\t2/);
  await expect.poll(() => guest.pixel(200, 200)).toEqual([0, 0, 0, 255]);
  expect([host.crashes, guest.crashes, server.stderr]).toEqual([[], [], ""]);
});

test("a built game hosts from Lua through its own server, takes a reloaded player back, and refuses another build", async () => {
  const [ids, sockets] = [[], []];
  const signalling = await new Promise((resolve) =>
    PeerServer({ host: "127.0.0.1", port: 0, path: "/mine" }, resolve).on("connection", (it) => {
      ids.push(it.getId());
      sockets.push(it.getSocket());
    }),
  );
  onTestFinished(() => void signalling.close());
  const online = { signalling: `ws://127.0.0.1:${signalling.address().port}/mine`, lobby: false };
  const lobby = `local play, told = tick
function tick(win)
  play(win)
  if Online.status == "offline" and win:is_pressed("action") then Online.host({ name = "Ada" }) end
  if Online.is_host and #Online.names == 2 then Online.start() end
  local news = Online.problem or Online.is_host and Online.link
  if news and news ~= told then told = news print(news) end
end`;
  const build = async (word) => {
    const files = {
      "game.json": { id: "duel", players: 2, online, view: VIEW },
      "level/main.lua": `${mainOf(word)}\n${lobby}`,
    };
    const folder = makeGame({ files });
    expect(await moontile(["build", folder])).toMatchObject({ status: 0, stderr: "" });
    return join(folder, "build");
  };
  const site = await build("first");
  const scripts = readdirSync(join(site, "engine")).filter((name) => name.endsWith(".js"));
  const code = scripts.map((name) => readFileSync(join(site, "engine", name), "utf8")).join("");
  expect(code.match(/[\w-]+\.(peerjs|google)\.com/g)).toBeNull();

  const host = await open(await serveFolder(site));
  await host.page.locator("progress").waitFor({ state: "detached" });
  expect(await host.page.getByRole("button").count()).toBe(0);
  await host.page.keyboard.press("KeyX");
  await host.until(/#join=/);
  const [link] = host.output;
  await sendNonsense(`${online.signalling}/peerjs?key=peerjs&id=stranger&token=t`, ids[0]);
  const guest = await open(link);
  await guest.until(/joined\t1\tAda\t1/);
  await guest.page.reload();
  await host.until(/left\t2\njoined\t2/);
  await guest.page.keyboard.press("Space");
  for (const tab of [host, guest]) await tab.until(/jump\t2/);
  expect(guest.output.slice(1 - host.output.length)).toEqual(host.output.slice(1));
  await expectLoopback(guest.page);
  // The guest's two, and one for the only offer that had the right form.
  expect(await host.page.evaluate(() => window.webrtc.channels.length)).toBe(3);

  const other = await open((await serveFolder(await build("second"))) + new URL(link).hash);
  await other.until(/The host has another version of this game/);
  await other.page.close();

  // A host in its lobby hears that the server has gone, although the match above plays on without it.
  const lonely = await open(await serveFolder(site));
  await lonely.page.locator("progress").waitFor({ state: "detached" });
  await lonely.page.keyboard.press("KeyX");
  await lonely.until(/#join=/);
  signalling.close();
  for (const socket of sockets) socket.terminate();
  await lonely.until(/Nobody can join until it is back/);
  await host.page.keyboard.press("Space");
  await guest.until(/jump\t1/);
  expect([host, guest, other, lonely].flatMap(({ crashes }) => crashes).join()).toBe("");
});
