import { expect, test } from './support/fixtures.js'

const isNative = (page) =>
  page.evaluate(() => [fetch, Storage.prototype.setItem].every((fn) => String(fn).includes(fn.name)))

async function record(panel, page) {
  expect(await isNative(page)).toBe(true)
  await panel.role('checkbox', 'Record effects').check()
  await expect.poll(() => isNative(page)).toBe(false)
  await panel.button('Clear').click()
  await expect(panel.rows).toHaveCount(0)
}

test('requests, storage, history and errors are recorded, and behave as before', async ({ page, open }) => {
  const panel = await open('counter', 'Events')
  await record(panel, page)
  const outcomes = await page.evaluate(async () => {
    const xhr = (path, abort) =>
      new Promise((resolve) => {
        const request = new XMLHttpRequest()
        request.open('PUT', path)
        request.onloadend = () => resolve(request.status)
        request.send('secret body')
        if (abort) request.abort()
      })
    const outcome = (promise) =>
      promise.then(
        (response) => response.json(),
        ({ name }) => name,
      )
    const aborting = new AbortController()
    const hanging = fetch('/api/hang', { signal: aborting.signal })
    aborting.abort()
    const results = [
      await outcome(hanging),
      await outcome(
        fetch('/api/status/201', { method: 'post', body: 'secret body', headers: { 'x-key': 'secret header' } }),
      ),
      await outcome(fetch(new Request('/api/drop'))),
      await xhr('/api/status/404'),
      await xhr('/api/hang', true),
    ]
    sessionStorage.setItem('draft', 'secret value')
    history.pushState(null, '', '?page=2')
    setTimeout(() => {
      throw new Error('uncaught here')
    })
    await new Promise((resolve) => addEventListener('error', resolve))
    return results
  })
  expect(outcomes).toEqual(['AbortError', { status: 201 }, 'TypeError', 404, 0])
  await expect(panel.summaries).toHaveText([
    /^GET \/api\/hang · aborted in \d+ ms$/,
    /^POST \/api\/status\/201 · 201 in \d+ ms$/,
    /^GET \/api\/drop · failed/,
    /^PUT \/api\/status\/404 · 404/,
    /^PUT \/api\/hang · aborted/,
    'setItem draft',
    /^pushState .*\?page=2/,
    /uncaught here/,
  ])
  expect((await panel.download(() => panel.button('Export').click())).text).not.toContain('secret')
  await panel.role('checkbox', 'Record effects').uncheck()
  await expect.poll(() => isNative(page)).toBe(true)
})

test('an XMLHttpRequest that is used again has each of its outcomes', async ({ page, open }) => {
  const panel = await open('counter', 'Events')
  await record(panel, page)
  await page.evaluate(async () => {
    const request = new XMLHttpRequest()
    const send = (path) => {
      request.open('GET', `/api/${path}`)
      request.send()
    }
    // Each next request is sent from inside the event that ends the one before.
    const steps = [
      ['readystatechange', 'status/201'],
      ['load', 'status/404'],
      ['error', 'drop'],
      ['readystatechange', 'drop'],
      ['loadend', 'status/202'],
    ]
    send('hang')
    await new Promise((resolve) => {
      for (const type of ['readystatechange', 'load', 'error', 'loadend'])
        request.addEventListener(
          type,
          () => {
            if (request.readyState !== 4 || type !== steps[0]?.[0]) return
            steps.shift()
            if (steps.length > 0) send(steps[0][1])
            else resolve()
          },
          true,
        )
      send(steps[0][1])
    })
  })
  await expect(panel.summaries).toHaveText([/aborted/, /· 201/, /· 404/, /· failed/, /· failed/, /· 202/])
})

test('an effect goes under its event only when that is certain', async ({ page, mount }) => {
  const panel = await mount(() => {
    const save = (state) => localStorage.setItem('in-action', '1') ?? state
    return { store: { state: {}, actions: { save } } }
  }, 'Events')
  await record(panel, page)
  await page.evaluate(() => {
    vio.on('store:change', () => {
      localStorage.setItem('in-listener', '1')
      queueMicrotask(() => localStorage.removeItem('later'))
    })
    vio.dispatch('save')
    localStorage.setItem('just-after', '1')
  })
  await expect(panel.summaries).toHaveText([
    /^save/,
    'setItem in-action',
    'setItem in-listener',
    'setItem just-after',
    'removeItem later',
  ])
  expect(await panel.rows.evaluateAll((rows) => rows.map((row) => row.style.getPropertyValue('--indent')))).toEqual([
    '0',
    '1',
    '1',
    '0',
    '0',
  ])
})

test('IndexedDB writes by real libraries show their key and how the transaction ended', async ({ page, open }) => {
  const panel = await open('databases', 'Events')
  await page.evaluate(() => ready.then(() => {}))
  await record(panel, page)
  expect(
    await page.evaluate(async () => [
      await writes.dexie(),
      await writes.rollback(),
      await writes.schema(),
      await writes.appdb(),
    ]),
  ).toEqual([1, 'changed my mind', 'u1', null])
  await expect(panel.summaries).toHaveText([
    'add WithDexie › friends · key 1, committed',
    'put WithDexie › friends › 77 · rolled back',
    'put WithSchema › users › "u1" · committed',
    /^(add|put) WithAppDb › notes › "n1" · committed$/,
  ])
})
