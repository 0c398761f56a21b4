import { once } from 'node:events'
import { networkInterfaces } from 'node:os'
import { expect, test } from 'vitest'
import type { ClientOptions } from 'ws'
import { REFUSED_CODE } from '../protocol/agent'
import { EXTENSION_ORIGIN } from './config'
import { connectPage, delivered, dial, startServer } from './testing'

const LOCAL = 'http://localhost:5173'
const hasIpv6 = Object.values(networkInterfaces()).some((list) => list?.some(({ address }) => address === '::1'))

const handshake = (port: number, options: ClientOptions) =>
  once(dial(`ws://127.0.0.1:${port}`, options), 'open').then(
    () => 'accepted',
    (error: Error) => error.message.slice(-3),
  )

test('accepts localhost pages, this extension and listed origins only', async () => {
  const { port } = await startServer({ VIO_DEVTOOLS_ORIGINS: 'https://a.example/, https://B.example:8443' })
  const local = [LOCAL, 'https://app.localhost', 'http://127.0.0.1:1', 'http://[::1]:80']
  for (const origin of [...local, EXTENSION_ORIGIN, 'https://a.example', 'https://b.example:8443'])
    expect(await handshake(port, { origin }), origin).toBe('accepted')

  const lookalikes = ['http://localhost.example', 'http://notlocalhost', 'http://127.0.0.1.example', 'x://localhost']
  const others = ['http://a.example', 'https://b.example', 'null', `chrome-extension://${'a'.repeat(32)}`, undefined]
  for (const origin of [...lookalikes, ...others]) expect(await handshake(port, { origin }), origin).toBe('403')
})

test('accepts only a loopback name in the Host header', async () => {
  const { port } = await startServer()
  const withHost = (host: string) => handshake(port, { origin: LOCAL, headers: { host } })
  expect(await withHost(`localhost:${port}`)).toBe('accepted')
  for (const host of [`a.example:${port}`, 'localhost.example', 'a.example/localhost'])
    expect(await withHost(host), host).toBe('403')
})

test.runIf(hasIpv6)('listens on ::1 too', async () => {
  const { port, json } = await startServer()
  await connectPage(port, { getStore: () => ({ n: 1 }) }, { host: '[::1]' })
  expect(await json('vio_get_store')).toEqual({ n: 1 })
})

test('closes on a wrong or missing token with the reason, and sends nothing', async () => {
  const { port, json } = await startServer({ VIO_DEVTOOLS_TOKEN: 's3 cret&' })
  for (const [query, reason] of [
    ['', 'A token is needed'],
    ['?token=s3', 'does not match'],
  ]) {
    const socket = dial(`ws://127.0.0.1:${port}/${query}`, { origin: EXTENSION_ORIGIN })
    socket.on('message', () => expect.unreachable())
    const [code, text] = await once(socket, 'close')
    expect([code, String(text)]).toEqual([REFUSED_CODE, expect.stringContaining(reason as string)])
  }
  await connectPage(port, {}, { query: `?token=${encodeURIComponent('s3 cret&')}` })
  expect(await json('vio_list_apps')).toHaveLength(1)
})

test('no bad message from a peer ends it', async () => {
  const { port, json } = await startServer()
  const { socket } = await connectPage(port, { getStore: () => ({ n: 1 }) })
  const junk = ['', '{', 'null', '[]', '{"id":{}}', '{"id":99,"error":1}', '{"hello":null}', '{"hello":{"url":7}}']
  for (const message of [...junk, '['.repeat(1e6), Buffer.from([255, 0])]) socket.send(message)
  await delivered(socket)

  const broken = await connectPage(port, {})
  broken.socket.send(Buffer.from([255]), { binary: false })
  await once(broken.socket, 'close')
  expect((await fetch(`http://127.0.0.1:${port}/`)).status).toBe(426)
  expect(await json('vio_get_store')).toEqual({ n: 1 })
})
