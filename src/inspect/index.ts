export { sharing, type Sharing } from './sharing.js'
