import type { JSX } from 'preact'
import { attempt } from '../../model/alerts'
import { consume, movedIndex } from '../keys'
import { closePopup, Modal, openPopup } from './dialog'

export interface MenuItem {
  label: string
  run(): unknown
  keys?: string
  /** A reason disables the item, and is shown on hover. */
  disabled?: string | false
}

function Menu({ items, x, y }: { items: MenuItem[]; x: number; y: number }): JSX.Element {
  let chosen: MenuItem | undefined

  function place(dialog: HTMLDialogElement): void {
    dialog.style.left = `${Math.max(0, Math.min(x, innerWidth - dialog.offsetWidth - 4))}px`
    dialog.style.top = `${Math.max(0, Math.min(y, innerHeight - dialog.offsetHeight - 4))}px`
  }

  function onKeyDown(event: KeyboardEvent): void {
    const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('button:enabled')]
    const to = movedIndex(event.key, buttons.indexOf(document.activeElement as HTMLElement), buttons.length)
    if (to === undefined) return
    consume(event)
    buttons[to]?.focus()
  }

  // The item runs once the menu has given the focus back, so that it can take the focus itself.
  const onClose = (): void => queueMicrotask(() => void (chosen && attempt(chosen.run)))
  return (
    <Modal label="Menu" class="menu" onOpen={place} onClose={onClose}>
      <div role="menu" onKeyDown={onKeyDown}>
        {items.map((item) => (
          <button
            key={item.label}
            type="button"
            role="menuitem"
            aria-label={item.label}
            disabled={Boolean(item.disabled)}
            title={item.disabled || undefined}
            onClick={() => {
              chosen = item
              closePopup()
            }}
          >
            {item.label}
            <kbd>{item.keys}</kbd>
          </button>
        ))}
      </div>
    </Modal>
  )
}

export function openMenu(items: MenuItem[], at: { x: number; y: number }): void {
  openPopup(<Menu items={items} x={at.x} y={at.y} />)
}
