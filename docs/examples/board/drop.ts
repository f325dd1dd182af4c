import type { DragEvent } from 'react'

export const ISSUE_ID = 'application/x-issue-id'

export const dropTarget = (onDrop: (id: string) => void) => ({
  onDragOver: (event: DragEvent) => event.preventDefault(),
  onDrop(event: DragEvent) {
    event.preventDefault()
    event.stopPropagation() // a drop on a card is not also a drop on its column
    onDrop(event.dataTransfer.getData(ISSUE_ID))
  },
})
