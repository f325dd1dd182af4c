import fc from 'fast-check'

// One seed makes every run the same. `npm run fuzz` explores the others.
fc.configureGlobal({ seed: 1 })
