const sampleRate = 22_050
const seconds = 9
/** A pentatonic row, in hertz. */
const bells = [392, 440, 523.25, 587.33, 659.25]
const peal = [4, 3, 2, 1, 0, 3, 4, 1, 2, 0]
/** A bell's overtones are not whole multiples of its note. Each is a ratio and a loudness. */
const partials = [
  [0.5, 0.5],
  [1, 1],
  [1.2, 0.35],
  [2, 0.45],
  [3.01, 0.15],
] as const

function sound(time: number): number {
  let sum = 0
  for (const [stroke, bell] of peal.entries()) {
    const age = time - stroke * 0.55
    if (age < 0) break
    for (const [ratio, loudness] of partials)
      sum +=
        loudness *
        Math.min(age * 400, 1) *
        Math.exp(-age * (0.9 + ratio)) *
        Math.sin(2 * Math.PI * (bells[bell] ?? 0) * ratio * age)
  }
  return sum * 0.2 * Math.min(seconds - time, 1)
}

/** Five bells rung down and then in a change, as a 16-bit mono WAV file. */
export function ringBells(): Uint8Array<ArrayBuffer> {
  const length = sampleRate * seconds
  const file = Buffer.alloc(44 + length * 2)
  file.write('RIFF....WAVEfmt ....................data')
  for (const [offset, value] of [
    [4, file.length - 8],
    [16, 16],
    [24, sampleRate],
    [28, sampleRate * 2],
    [40, length * 2],
  ] as const)
    file.writeUInt32LE(value, offset)
  for (const [offset, value] of [
    [20, 1],
    [22, 1],
    [32, 2],
    [34, 16],
  ] as const)
    file.writeUInt16LE(value, offset)
  for (let index = 0; index < length; index++)
    file.writeInt16LE(Math.round(sound(index / sampleRate) * 32_767), 44 + index * 2)
  return file
}
