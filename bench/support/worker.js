// Measures one contender of one group, and sends the figures to the parent process.
const { url, group, contender, rows, options } = JSON.parse(process.argv[2])
const { contenders } = (await import(url)).default.find(({ name }) => name === group)
const offered = await contenders.find(({ name }) => name === contender).rows(options)
const measurements = {}
for (const row of rows) if (offered[row]) measurements[row] = await offered[row]()
process.send(measurements, () => process.exit(0))
