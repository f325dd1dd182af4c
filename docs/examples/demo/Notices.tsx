import { useAppSelector } from './store.js'

export function SavedStatus() {
  const isSaved = useAppSelector((state) => state.isSaved)
  return <span data-testid="saved">{isSaved ? 'All edits are saved.' : 'Not saved yet.'}</span>
}

/** Says what could not be loaded, saved or reverted. */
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
