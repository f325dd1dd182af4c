import { build } from 'esbuild'
import { IDBKeyRange, type IDBFactory } from 'fake-indexeddb'
import { JSDOM, VirtualConsole } from 'jsdom'
import { readFileSync } from 'node:fs'
import { vi } from 'vitest'

export interface Site {
  html: string
  script: string
}

/** Bundles the tutorial's files in a folder, with the development builds of React and Redux. */
export async function bundleBoard(folder: string): Promise<Site> {
  const html = readFileSync(`${folder}/index.html`, 'utf8')
  const entry = /<script type="module" src="(.+?)"/.exec(html)![1]
  const { outputFiles } = await build({
    entryPoints: [`${folder}/${entry}`],
    bundle: true,
    format: 'esm',
    write: false,
  })
  // jsdom runs no modules. An async function allows the same `await`.
  return { html, script: `(async () => { 'use strict'\n${outputFiles[0].text}\n})()` }
}

/** Loads the page in a new window. Tabs with one `indexedDB` share their storage. */
export async function openTab({ html, script }: Site, indexedDB: IDBFactory) {
  const complaints: unknown[] = []
  const virtualConsole = new VirtualConsole()
  for (const level of ['warn', 'error', 'jsdomError'] as const) {
    virtualConsole.on(level, (message: unknown) => {
      // The toolkit's checks also warn when the machine is busy.
      if (!/Middleware took \d+ms/.test(String(message))) complaints.push(message)
    })
  }
  const { window } = new JSDOM(html, { runScripts: 'outside-only', virtualConsole })
  const { document } = window
  const channels: BroadcastChannel[] = []
  class TabChannel extends BroadcastChannel {
    constructor(name: string) {
      super(name)
      channels.push(this)
    }
  }
  Object.assign(window, { indexedDB, IDBKeyRange, BroadcastChannel: TabChannel })
  await window.eval(script)

  const all = (selector: string, within: ParentNode = document) => [
    ...within.querySelectorAll<HTMLElement>(selector),
  ]
  const texts = (selector: string, within?: ParentNode) =>
    all(selector, within).map((element) => element.textContent)
  function find(selector: string, start: string) {
    const found = all(selector).find((element) => element.textContent.startsWith(start))
    if (!found) throw new Error(`No ${selector} starts with "${start}"`)
    return found
  }
  await vi.waitFor(() => find('button', 'Add'), { timeout: 30_000 })

  return {
    complaints,
    texts,
    columns: () => all('section').map((column) => texts('article', column)),
    isEnabled: (label: string) => !find('button', label).hasAttribute('disabled'),
    press: (label: string) => find('button', label).click(),
    add(title: string, points: number) {
      document.querySelector<HTMLInputElement>('[name=title]')!.value = title
      document.querySelector<HTMLInputElement>('[name=points]')!.value = String(points)
      find('button', 'Add').click()
    },
    /** Drags a card onto the card or column whose text starts with `onto`, by a browser's rules. */
    drag(title: string, onto: string) {
      const data = new Map<string, string>()
      const dataTransfer = { setData: data.set.bind(data), getData: data.get.bind(data) }
      const fire = (element: Element, type: string) => {
        const event = new window.Event(type, { bubbles: true, cancelable: true })
        element.dispatchEvent(Object.assign(event, { dataTransfer }))
        return event
      }
      const target = find('article, section', onto)
      fire(find('article[draggable=true]', title), 'dragstart')
      if (fire(target, 'dragover').defaultPrevented) fire(target, 'drop')
    },
    close() {
      for (const channel of channels) channel.close()
      window.close()
    },
  }
}
