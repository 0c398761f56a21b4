import { createPanel } from '../src/platform/devtools'
import { VISIBILITY_EVENT } from './model/visibility-event'

// Only this page hears when the panel is shown or hidden, so it passes that on.
createPanel((panel, detail) => panel.dispatchEvent(new CustomEvent(VISIBILITY_EVENT, { detail })))
