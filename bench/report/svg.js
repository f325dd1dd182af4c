export const escape = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)

export const GRID = '#d0d7de'
export const FAINT = '#656d76'
export const OURS = '#0969da'

/** A titled picture on a white ground, which also reads on a dark page. */
export function picture(title, width, height, marks) {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328" role="img">`,
    `<title>${escape(title)}</title>`,
    `<rect width="100%" height="100%" rx="6" fill="#fff"/>`,
    `<text x="12" y="21" font-weight="600">${escape(title)}</text>`,
    ...marks,
    '</svg>\n',
  ].join('\n')
}
