import luaUrl from "wasmoon/dist/glue.wasm?url";
import { FileError, messageOf } from "../files/problem.ts";
import { GameFiles, type Manifest } from "../game/manifest.ts";

async function download(url: string | URL, file: string): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw new FileError(
      { file },
      `the download failed (${messageOf(error)}); check the connection and reload the page`,
    );
  }
}

/** Not `compileStreaming`, which needs a server that knows the wasm type. */
export async function downloadLua(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await download(luaUrl, "the Lua runtime"));
}

export async function downloadManifest(base: URL): Promise<Manifest> {
  const bytes = await download(new URL("manifest.json", base), "manifest.json");
  return JSON.parse(new TextDecoder().decode(bytes));
}

/** Each file is served under its version, so its name needs no escaping and a cached copy is never stale. */
export function servedFiles(manifest: Manifest, base: URL): GameFiles {
  return new GameFiles(manifest, (path) => download(new URL(`files/${manifest.files[path]?.version}`, base), path));
}
