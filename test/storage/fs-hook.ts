// Stands in for node:fs/promises, so that a test can watch, shorten or fail each call:
// vi.mock('node:fs/promises', async (real) => (await import('./fs-hook.js')).hooked(await real()))
import type * as Fs from 'node:fs/promises'

export interface FsCall {
  name: string
  /** Of the file that the call names, or whose handle it uses. */
  path: string
  args: any[]
  run(args?: any[]): Promise<any>
}

const passOn = (call: FsCall) => call.run()

export const fsHook = {
  around: passOn,
  reset: () => void (fsHook.around = passOn),
}

function hook(owner: any, name: string, path?: string) {
  const real = owner[name].bind(owner)
  return (...args: any[]) =>
    fsHook.around({ name, path: path ?? args[0], args, run: (given = args) => real(...given) })
}

export function hooked(fs: typeof Fs) {
  const names = ['mkdir', 'readdir', 'rename', 'stat', 'unlink', 'writeFile']
  async function open(path: string, ...rest: any[]) {
    let handle: any
    const run = async () => void (handle = await fs.open(path, ...rest))
    await fsHook.around({ name: 'open', path, args: [path, ...rest], run }).catch(async (error) => {
      await handle?.close()
      throw error
    })
    const methods = ['read', 'write', 'stat', 'sync', 'datasync', 'truncate', 'chmod']
    const hooks = methods.map((name) => [name, hook(handle, name, path)])
    return { ...Object.fromEntries(hooks), close: () => handle.close() }
  }
  return { ...fs, ...Object.fromEntries(names.map((name) => [name, hook(fs, name)])), open }
}
