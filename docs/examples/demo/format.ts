const regions = new Intl.DisplayNames('en', { type: 'region' })
const whole = new Intl.NumberFormat('en')
const signed = new Intl.NumberFormat('en', { signDisplay: 'always' })
const short = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 })

export const countryName = (code: string) => regions.of(code) ?? code
export const formatWhole = whole.format
export const formatSigned = signed.format
export const formatShort = short.format

export const formatDegrees = (degrees: number, positive: string, negative: string) =>
  `${Math.abs(degrees).toFixed(1)}° ${degrees < 0 ? negative : positive}`

/** Browsers round their clocks to about 0.1 ms. */
export const formatMs = (ms: number) => (ms < 0.05 ? '< 0.1 ms' : `${ms.toFixed(1)} ms`)

/** Letters that Unicode does not split into a plain letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  æ: 'ae',
  ð: 'd',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ł: 'l',
  ø: 'o',
  œ: 'oe',
  ß: 'ss',
  þ: 'th',
}

/** Drops case, accents and punctuation. So "Ürgüp" sorts under U, and "lodz" finds "Łódź". */
export const simplified = (text: string) =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(
      /[^a-z\d ]/gu,
      (sign) => PLAIN_LETTERS[sign] ?? (/[\p{Ll}\p{Lo}]/u.test(sign) ? sign : ''),
    )
