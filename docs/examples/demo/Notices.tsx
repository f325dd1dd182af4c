import { useAppSelector } from './store.js'

/** Says what storage could not load or save. */
export function Notices() {
  const notices = useAppSelector((state) => state.notices)
  return Object.entries(notices).map(
    ([topic, text]) =>
      text && (
        <p key={topic} className="warning" role="alert">
          {text}
        </p>
      ),
  )
}
