import { signal } from '@preact/signals'
import { X } from 'lucide-preact'
import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { Button } from '../controls'
import { consume } from '../keys'

/** The one dialog or menu that is open. */
export const popup = signal<JSX.Element | null>(null)

export function openPopup(element: JSX.Element): void {
  popup.value = element
}

export function closePopup(): void {
  popup.value = null
}

interface ModalProps {
  label: string
  class: string
  children: ComponentChildren
  role?: 'alertdialog'
  onClose?(): void
  onOpen?(dialog: HTMLDialogElement): void
}

/** A modal layer that closes on Escape or a click outside, and gives the focus back. */
export function Modal({ label, class: className, children, role, onClose, onOpen }: ModalProps): JSX.Element {
  const ref = useRef<HTMLDialogElement>(null)
  const hooks = useRef({ onClose, onOpen }).current
  useLayoutEffect(() => {
    const dialog = ref.current as HTMLDialogElement
    dialog.showModal()
    dialog.querySelector<HTMLElement>('[data-autofocus], .primary')?.focus()
    hooks.onOpen?.(dialog)
    return () => {
      dialog.close()
      hooks.onClose?.()
    }
  }, [hooks])
  return (
    <dialog
      ref={ref}
      class={className}
      role={role}
      aria-label={label}
      onMouseDown={(event) => event.target === ref.current && closePopup()}
      onCancel={closePopup}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return
        consume(event)
        closePopup()
      }}
    >
      {children}
    </dialog>
  )
}

export function Dialog({ label, children, ...rest }: Omit<ModalProps, 'class'>): JSX.Element {
  return (
    <Modal label={label} class="dialog" {...rest}>
      <header>
        <h2>{label}</h2>
        <Button label="Close" icon={X} onClick={closePopup} />
      </header>
      <div class="dialog-body scroll">{children}</div>
    </Modal>
  )
}

export function confirm(question: string, detail: string, verb: string): Promise<boolean> {
  return new Promise((resolve) => {
    const agree = (): void => {
      resolve(true)
      closePopup()
    }
    openPopup(
      <Dialog key={question} label={question} role="alertdialog" onClose={() => resolve(false)}>
        <p>{detail}</p>
        <div class="buttons">
          <Button label="Cancel" onClick={closePopup} />
          <Button label={verb} primary onClick={agree} />
        </div>
      </Dialog>,
    )
  })
}
