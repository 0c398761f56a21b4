import type { Core } from '../../core/core'
import type { TimeTravel } from '../travel/time-travel'
import type { Gotten } from './gotten'

/** What reading and editing the values of one app needs. */
export interface Context extends Pick<Core, 'app' | 'tree' | 'recorder'> {
  travel: Pick<TimeTravel, 'requirePresent' | 'returnTo'>
  gotten(): Gotten
}
