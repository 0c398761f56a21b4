// The tab that the panel opens to ask for site access, which it may not ask for itself.
import { type JSX, render } from 'preact'
import { requestSiteAccess } from '../src/platform/site-access'
import { closeOwnTab } from '../src/platform/tabs'
import { problem } from './model/alerts'
import { followSystemTheme } from './model/system-theme'
import { Alert, Button, Empty } from './ui/controls'
import './styles/index.css'

async function ask(): Promise<void> {
  if (!(await requestSiteAccess())) throw new Error('Access was not granted, so the panel cannot see your app.')
  await closeOwnTab()
}

const SiteAccess = (): JSX.Element => (
  <Empty title="Vio Panel needs access to sites">
    <p>
      An app can be on any site, so a small script waits on each page. It does nothing until you open the panel, and
      nothing leaves your machine.
    </p>
    <Button label="Allow on all sites" primary onClick={ask} />
    <p>To allow one site only, use the extensions button in the browser's toolbar while you are on that site.</p>
    <Alert>{problem.value}</Alert>
  </Empty>
)

followSystemTheme()
render(<SiteAccess />, document.body)
