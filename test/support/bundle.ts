export { bundle } from '../../bench/support/bundle.js'
