const sampleRate = 22_050
const seconds = 9
/** A pentatonic scale, in hertz. */
const bells = [392, 440, 523.25, 587.33, 659.25]
const tune = [4, 3, 2, 1, 0, 3, 4, 1, 2, 0]
/** A bell's overtones are not whole multiples of its note. Each is a ratio and a loudness. */
const overtones = [
  [0.5, 0.5],
  [1, 1],
  [1.2, 0.35],
  [2, 0.45],
  [3.01, 0.15],
] as const

function sound(time: number): number {
  let sum = 0
  for (const [stroke, bell] of tune.entries()) {
    const age = time - stroke * 0.55
    if (age < 0) break
    for (const [ratio, loudness] of overtones)
      sum +=
        loudness *
        Math.min(age * 400, 1) *
        Math.exp(-age * (0.9 + ratio)) *
        Math.sin(2 * Math.PI * (bells[bell] ?? 0) * ratio * age)
  }
  return sum * 0.2 * Math.min(seconds - time, 1)
}

/** A tune on five bells, as a 16-bit mono WAV file. */
export function ringBells(): Uint8Array<ArrayBuffer> {
  const length = sampleRate * seconds
  const file = Buffer.alloc(44 + length * 2)
  file.write('RIFF....WAVEfmt ....................data')
  file.writeUInt32LE(file.length - 8, 4)
  file.writeUInt32LE(16, 16) // Length of the format chunk
  file.writeUInt16LE(1, 20) // PCM
  file.writeUInt16LE(1, 22) // Channels
  file.writeUInt32LE(sampleRate, 24)
  file.writeUInt32LE(sampleRate * 2, 28) // Bytes a second
  file.writeUInt16LE(2, 32) // Bytes a sample
  file.writeUInt16LE(16, 34) // Bits a sample
  file.writeUInt32LE(length * 2, 40)
  for (let index = 0; index < length; index++)
    file.writeInt16LE(Math.round(sound(index / sampleRate) * 32_767), 44 + index * 2)
  return file
}
