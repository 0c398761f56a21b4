import AppDb from 'appdb'
import Dexie from 'dexie'
import { defineStore, field, openDB } from 'schema-idb'
import './counter.js'

const dexie = new Dexie('WithDexie')
dexie.version(1).stores({ friends: '++id' })
const typed = openDB({
  name: 'WithSchema',
  versionStrategy: 'auto',
  stores: [defineStore('users', { id: field.string().primaryKey() })],
})
let documents
const opened = new Promise((resolve) => {
  documents = new AppDb(false, [], []).init('WithAppDb', { notes: ['title'] }, resolve)
})

window.ready = Promise.all([dexie.open(), typed.waitForReady(), opened])
window.writes = {
  dexie: () => dexie.friends.add({ name: 'Ann' }),
  rollback: () =>
    dexie
      .transaction('rw', dexie.friends, async () => {
        await dexie.friends.put({ id: 77 })
        throw new Error('changed my mind')
      })
      .catch(({ message }) => message),
  schema: () => typed.users.put({ id: 'u1' }),
  appdb: () => new Promise((resolve) => documents.notes.insert({ _id: 'n1', title: 'Hello' }, resolve)),
}
