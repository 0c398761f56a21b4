export const VISIBILITY_EVENT = 'vio-panel:visibility'
