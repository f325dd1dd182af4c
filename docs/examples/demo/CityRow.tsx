import { memo, useLayoutEffect, useRef, useState, type ReactNode } from 'react'
import type { City } from '../cities.js'
import { formatDegrees, formatSigned, formatWhole } from './format.js'
import { cityEdited, timed, useAppDispatch } from './store.js'

export const ROW_HEIGHT = 36

interface RowProps {
  position: number
  city: City
  countryName: string
  before: City
  onFocus(id: number): void
}

// A row that an edit did not touch is the same object, so React skips it.
export const CityRow = memo(function CityRow(props: RowProps) {
  const { position, city, countryName, before, onFocus } = props
  const dispatch = useAppDispatch()
  const edit = (changes: Partial<City>) => dispatch(timed(cityEdited({ city, changes })))
  const growth = city.population - before.population
  return (
    <div
      className={growth || city.name !== before.name ? 'row edited' : 'row'}
      role="row"
      aria-rowindex={position + 2}
      style={{ top: position * ROW_HEIGHT, height: ROW_HEIGHT }}
      onFocus={() => onFocus(city.cityId)}
    >
      <span role="cell" className="number faint">
        {formatWhole(position + 1)}
      </span>
      <span role="cell" className="name">
        <Editable
          label="Name"
          text={city.name}
          pattern=".*\S.*"
          hint="A name needs at least one character"
          save={(name) => edit({ name: name.trim() })}
        />
      </span>
      <span role="cell" className="clip">
        <span className="code">{city.country}</span>
        {countryName}
      </span>
      <span role="cell" className="number faint place">
        {formatDegrees(city.latitude, 'N', 'S')}, {formatDegrees(city.longitude, 'E', 'W')}
      </span>
      <span role="cell" className="number population">
        <Editable
          label="Population"
          text={formatWhole(city.population)}
          pattern="\s*(\d,?){1,10}\s*"
          hint="A whole number of up to ten digits"
          save={(digits) => edit({ population: Number(digits.replaceAll(',', '')) })}
        >
          {growth !== 0 && <small>{formatSigned(growth)}</small>}
        </Editable>
      </span>
    </div>
  )
})

interface EditableProps {
  label: string
  text: string
  /** What the text must match, and the words that the browser shows when it does not. */
  pattern: string
  hint: string
  save(text: string): void
  children?: ReactNode
}

/** Enter or leaving the field saves, and Escape gives up. */
function Editable({ label, text, pattern, hint, save, children }: EditableProps) {
  const [editing, setEditing] = useState(false)
  const button = useRef<HTMLButtonElement>(null)
  const endedByKey = useRef(false)
  // Focusing also scrolls to the row, if the edit has moved it.
  useLayoutEffect(() => {
    if (endedByKey.current) button.current?.focus()
    endedByKey.current = false
  }, [editing])
  if (!editing) {
    return (
      <button
        ref={button}
        className="clip"
        title={`Edit the ${label.toLowerCase()}`}
        onClick={() => setEditing(true)}
      >
        {children}
        <span>{text}</span>
      </button>
    )
  }
  function finish(input: HTMLInputElement) {
    setEditing(false)
    if (input.validity.valid && input.value !== text) save(input.value)
  }
  return (
    <input
      aria-label={label}
      title={hint}
      defaultValue={text}
      pattern={pattern}
      required
      autoFocus
      onFocus={(event) => event.target.select()}
      onBlur={(event) => finish(event.target)}
      onKeyDown={(event) => {
        const { key, currentTarget: input } = event
        if (event.nativeEvent.isComposing || (key !== 'Enter' && key !== 'Escape')) return
        // Or the same Enter would press the button that gets the focus.
        event.preventDefault()
        if (key === 'Escape') input.value = text
        if (!input.reportValidity()) return
        endedByKey.current = true
        input.blur()
      }}
    />
  )
}
