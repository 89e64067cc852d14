import { clsx } from 'clsx'
import type { ComponentProps, ReactNode } from 'react'
import { Link } from 'wouter'

export type ButtonLook = { tone?: keyof typeof tones | 'link'; size?: keyof typeof sizes }

const sizes = { regular: 'min-h-11 px-6', small: 'min-h-9 px-3.5 text-sm', icon: 'min-h-9 px-2.5 text-sm' }

const tones = {
  primary: 'border-accent bg-accent text-sheet hover:brightness-110',
  plain: 'border-edge bg-sheet text-ink hover:bg-wash',
  quiet: 'border-transparent text-faint hover:bg-wash hover:text-ink',
}

/** For other elements that look like buttons. */
export function buttonClass({ tone = 'plain', size = 'regular' }: ButtonLook = {}): string {
  if (tone === 'link')
    return 'link min-h-6 cursor-pointer aria-disabled:cursor-not-allowed aria-disabled:opacity-55'
  return clsx(
    'inline-flex cursor-pointer items-center justify-center gap-2 rounded-full border font-medium motion-safe:transition-colors',
    'aria-disabled:cursor-not-allowed aria-disabled:opacity-55 [&_svg]:size-4 [&_svg]:shrink-0',
    sizes[size],
    tones[tone],
  )
}

/** A disabled button stays focusable, so that the keyboard keeps its place while work is under way. */
export function Button(props: ComponentProps<'button'> & ButtonLook): ReactNode {
  const { tone, size, className, disabled, onClick, ...rest } = props
  return (
    <button
      type="button"
      aria-disabled={disabled || undefined}
      onClick={disabled ? (event) => event.preventDefault() : onClick}
      className={clsx(buttonClass({ tone, size }), className)}
      {...rest}
    />
  )
}

type LinkProps = ButtonLook & { href: string; className?: string; children: ReactNode }

export function ButtonLink({ tone, size, className, ...rest }: LinkProps): ReactNode {
  return <Link className={clsx(buttonClass({ tone, size }), className)} {...rest} />
}
