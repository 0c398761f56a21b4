import { VISIBILITY_EVENT } from './model/visibility-event'

// Only this page hears when the panel is shown or hidden, so it passes that on.
chrome.devtools.panels.create('Vio', 'icons/on-32.png', 'panel/panel.html', (panel) => {
  let panelWindow: Window | undefined
  const tell = (detail: boolean): unknown => panelWindow?.dispatchEvent(new CustomEvent(VISIBILITY_EVENT, { detail }))
  panel.onShown.addListener((shown) => {
    panelWindow = shown
    tell(true)
  })
  panel.onHidden.addListener(() => tell(false))
})
