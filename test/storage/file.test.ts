import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterEach, expect, test, vi } from 'vitest'
import { fileStorage } from '../../src/storage/file/index.js'
import { fsHook } from './fs-hook.js'
import { entry, newFolder } from './places.js'

vi.mock('node:fs/promises', async (real) => (await import('./fs-hook.js')).hooked(await real()))
afterEach(() => {
  fsHook.reset()
  vi.restoreAllMocks()
})

const failure = (code: string) => Object.assign(new Error(code), { code })

async function started() {
  const folder = newFolder()
  const storage = fileStorage(folder)
  await storage.append(entry(1), undefined)
  return { folder, storage, path: join(folder, 'journal') }
}

test('every file and folder that a write changes is synced before it resolves', async () => {
  const top = newFolder()
  const unsynced = new Set<string>()
  const seen = new Set<string>()
  fsHook.around = async ({ name, path, run }) => {
    const result = await run()
    seen.add(name)
    if (name === 'mkdir' && result) unsynced.add(dirname(top)).add(top)
    if (name === 'write') unsynced.add(path)
    if (name === 'sync' || name === 'datasync') unsynced.delete(path)
    // The draft's own path stays in the set, if it was renamed too early.
    if (name === 'rename') unsynced.add(dirname(path))
    return result
  }
  const storage = fileStorage(join(top, 'inner'))
  await storage.append(entry(1), undefined)
  expect(unsynced).toEqual(new Set())
  await storage.append(entry(2), entry(1).id)
  expect(unsynced).toEqual(new Set())
  await storage.replace(entry(2, 'whole'))
  expect(unsynced).toEqual(new Set())
  expect([...seen]).toEqual(expect.arrayContaining(['mkdir', 'write', 'rename']))
})

test("the folder is synced before a line is added to another process's file", async () => {
  const { folder, path } = await started()
  const calls: string[] = []
  fsHook.around = (call) => {
    if (['write', 'sync', 'datasync'].includes(call.name)) calls.push(`${call.name} ${call.path}`)
    return call.run()
  }
  await fileStorage(folder).append(entry(2), entry(1).id)
  expect(calls).toEqual([`sync ${folder}`, `write ${path}`, `datasync ${path}`])
})

test('short writes and reads lose nothing', async () => {
  fsHook.around = ({ name, args, run }) => {
    const [bytes, offset, , position] = args
    if (name !== 'write' && name !== 'read') return run()
    return run([bytes, offset, Math.min(5, bytes.length - offset), position])
  }
  const { folder, storage } = await started()
  await storage.append(entry(2, 'é😀€'.repeat(5)), entry(1).id)
  await storage.replace(entry(1, 'whole'))
  expect(await fileStorage(folder).read(undefined)).toEqual([
    entry(1, 'whole'),
    entry(2, 'é😀€'.repeat(5)),
  ])
})

test('a line whose sync failed is taken back', async () => {
  const { storage, path } = await started()
  const before = fs.readFileSync(path)
  fsHook.around = ({ name, run }) => (name === 'datasync' ? Promise.reject(failure('EIO')) : run())
  await expect(storage.append(entry(2), entry(1).id)).rejects.toThrow('EIO')
  expect(fs.readFileSync(path)).toEqual(before)
})

test.each(['ENOSPC', 'EROFS'])('reads a folder where writing gives %s', async (code) => {
  const { folder } = await started()
  fsHook.around = ({ name, run }) => (name === 'writeFile' ? Promise.reject(failure(code)) : run())
  expect(await fileStorage(folder).read(undefined)).toEqual([entry(1)])
})

/** The name of a lock file that this process made. */
async function lockName() {
  let made = ''
  fsHook.around = ({ name, path, run }) => {
    if (name === 'writeFile') made = basename(path)
    return run()
  }
  await started()
  fsHook.reset()
  return made
}

test("clears a dead process's lock and draft, and nobody else's files", async () => {
  const { folder, storage } = await started()
  const { pid } = spawnSync(process.execPath, ['--version'])
  const lock = (await lockName()).replace(`.${process.pid}.`, `.${pid}.`)
  for (const name of [lock, 'journal.0123456789abcdef.tmp', 'journal.old.tmp', 'lock.txt']) {
    fs.writeFileSync(join(folder, name), '')
  }
  vi.spyOn(performance, 'now').mockReturnValue(0)
  expect(await storage.append(entry(2), entry(1).id)).toBe(true)
  expect(fs.readdirSync(folder).sort()).toEqual(['journal', 'journal.old.tmp', 'lock.txt'])
})

test("waits for a living process's lock while its heart beats, and no longer", async () => {
  const { folder, storage } = await started()
  const lock = join(folder, await lockName())
  fs.writeFileSync(lock, '')
  let looks = 0
  vi.spyOn(performance, 'now').mockImplementation(() => looks * 15_000)
  fsHook.around = ({ name, path, run }) => {
    if (name !== 'stat' || path !== lock) return run()
    looks++
    if (looks <= 10) fs.utimesSync(lock, looks, looks)
    return run()
  }
  expect(await storage.append(entry(2), entry(1).id)).toBe(true)
  expect(looks).toBe(12)
})

test('a process that lost its lock writes nothing', async () => {
  const { folder, storage, path } = await started()
  const before = fs.readFileSync(path)
  fsHook.around = ({ name, run }) => {
    const locks = fs.readdirSync(folder).filter((file) => file.startsWith('lock.'))
    if (name === 'open') for (const lock of locks) fs.rmSync(join(folder, lock))
    return run()
  }
  await expect(storage.append(entry(2), entry(1).id)).rejects.toThrow('lost its lock')
  await expect(storage.replace(entry(1, 'whole'))).rejects.toThrow('lost its lock')
  expect(fs.readFileSync(path)).toEqual(before)
})

test.each([
  ['', 'STORAGE_DAMAGED'],
  ['Dear diary\n', 'STORAGE_DAMAGED'],
  ['perdure journal 1 0123456789abcdef\n0000', 'STORAGE_DAMAGED'],
  ['perdure journal 2 anything', 'STORAGE_NEWER'],
])('leaves a file that holds %j as it is', async (text, code) => {
  const { folder, path } = await started()
  fs.writeFileSync(path, text)
  await expect(fileStorage(folder).read(undefined)).rejects.toMatchObject({ code })
  await expect(fileStorage(folder).append(entry(2), undefined)).rejects.toMatchObject({ code })
  expect(fs.readFileSync(path, 'utf8')).toBe(text)
})

test.skipIf(process.platform === 'win32')("compacting keeps the file's permissions", async () => {
  const { storage, path } = await started()
  fs.chmodSync(path, 0o660)
  await storage.replace(entry(1, 'whole'))
  expect(fs.statSync(path).mode & 0o777).toBe(0o660)
})

test('takes a path or a file URL', async () => {
  const folder = `${newFolder()} #%41`
  await fileStorage(pathToFileURL(folder)).append(entry(1), undefined)
  expect(await fileStorage(folder).read(undefined)).toEqual([entry(1)])
  expect(() => fileStorage('')).toThrow('folder')
})
