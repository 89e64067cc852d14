import { type AiNote, clipAiNote } from './ai-note.ts'

/** A PNG's text, by keyword. */
export type PngTexts = ReadonlyMap<string, string>

type Fields = Record<string, unknown>
type PartialNote = Partial<AiNote> | undefined

const toFields = (value: unknown): Fields => (typeof value === 'object' && value ? (value as Fields) : {})

function firstText(...values: unknown[]): string | undefined {
  return values.find((value) => typeof value === 'string' || typeof value === 'number')?.toString()
}

/** Python writes `NaN`, which JSON.parse and jsonc-parser reject, and 64-bit seeds, which they round. */
function parseJson(text = ''): Fields {
  if (!text.trimStart().startsWith('{')) return {}
  const repaired = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.e+-]*|NaN|-?Infinity/gs, (token) =>
    /^(\d{16,}|NaN|-?Infinity)$/.test(token) ? `"${token}"` : token,
  )
  try {
    return toFields(JSON.parse(repaired))
  } catch {
    return {}
  }
}

/** Automatic1111 and its forks: the prompt, perhaps a negative prompt, and a line of settings. */
function readAutomatic1111(text = ''): PartialNote {
  const at = `\n${text}`.lastIndexOf('\nSteps: ')
  if (at < 0) return undefined
  const settings = text.slice(at, at + 20_000)
  const setting = (name: string): string | undefined =>
    new RegExp(`, ${name}: (?:"([^"]*)"|([^,\\n]*))`).exec(settings)?.slice(1).join('')
  const [prompt] = text.slice(0, at).split(/^Negative prompt:/m)
  return { prompt, model: setting('Model'), seed: setting('Seed') }
}

/** SwarmUI, Fooocus, InvokeAI and NovelAI each write one object. */
function readObject(text: string | undefined): PartialNote {
  const outer = parseJson(text)
  const fields = { ...outer, ...toFields(outer.sui_image_params), ...toFields(outer.image) }
  const listed = Array.isArray(fields.prompt) ? toFields(fields.prompt[0]).prompt : undefined
  const model = toFields(fields.model)
  const found = {
    prompt: firstText(fields.positive_prompt, fields.prompt, listed),
    model: firstText(model.name, model.model_name, fields.model_weights, fields.base_model, fields.model),
    seed: firstText(fields.seed),
  }
  return found.prompt !== undefined && found.seed !== undefined ? found : undefined
}

/** ComfyUI writes its graph. An input is a value, or a link: the id of another node and one of its outputs. */
function readComfyUi(text: string | undefined): PartialNote {
  const nodes = new Map(
    Object.entries(parseJson(text))
      .filter(([, node]) => toFields(node).class_type)
      .slice(0, 2000)
      .map(([id, node]) => [id, toFields(toFields(node).inputs)]),
  )
  if (nodes.size === 0) return undefined

  function follow(input: unknown, names: string[], seen: Set<Fields> = new Set()): string | undefined {
    if (!Array.isArray(input)) return firstText(input)
    const inputs = nodes.get(firstText(input[0]) ?? '')
    if (!inputs || seen.has(inputs)) return undefined
    seen.add(inputs)
    for (const name of names) {
      const found = follow(inputs[name], names, seen)
      if (found) return found
    }
    return undefined
  }
  const find = (starts: string[], through: string[]): string | undefined =>
    starts
      .map((start) => [...nodes.values()].find((inputs) => start in inputs)?.[start])
      .map((input) => follow(input, through))
      .find(Boolean)

  const promptInputs = ['text', 'text_g', 't5xxl', 'prompt', 'string', 'value']
  return {
    // Start at the sampler, because the negative and the positive prompt are the same kind of node.
    prompt: find(
      ['positive', 'conditioning'],
      [...promptInputs, 'positive', 'conditioning', 'conditioning_1', 'conditioning_to'],
    ),
    model: find(['ckpt_name', 'unet_name'], ['ckpt_name', 'value']),
    seed: find(['seed', 'noise_seed'], ['seed', 'noise_seed', 'value']),
  }
}

function readNovelAi(texts: PngTexts): PartialNote {
  if (texts.get('Software') !== 'NovelAI') return undefined
  const seed = firstText(parseJson(texts.get('Comment')).seed)
  return { prompt: texts.get('Description'), model: texts.get('Source') ?? 'NovelAI', seed }
}

function readMidjourney(text = ''): PartialNote {
  const at = text.search(/Job ID: [0-9a-f-]{36}/)
  if (at < 0) return undefined
  return { prompt: text.slice(0, at), model: 'Midjourney', seed: /--seed (\d+)/.exec(text)?.[1] }
}

/** Easy Diffusion gives each setting a keyword of its own. */
function readEasyDiffusion(texts: PngTexts): PartialNote {
  const model = texts.get('use_stable_diffusion_model')
  return model ? { model, prompt: texts.get('prompt'), seed: texts.get('seed') } : undefined
}

/** Reads the prompt, model and seed that an image generator saved in a PNG. */
export function readAiNote(texts: PngTexts): AiNote | undefined {
  const found =
    readAutomatic1111(texts.get('parameters')) ??
    readObject(texts.get('parameters')) ??
    readObject(texts.get('invokeai_metadata') ?? texts.get('sd-metadata')) ??
    readComfyUi(texts.get('prompt')) ??
    readNovelAi(texts) ??
    readObject(texts.get('Comment')) ??
    readMidjourney(texts.get('Description')) ??
    readEasyDiffusion(texts)
  // A model's name is often a path on the creator's disk.
  const model = found?.model?.split(/[\\/]/).at(-1)
  return found && clipAiNote({ ...found, model: model?.replace(/\.(safetensors|ckpt|gguf|sft|pt)$/, '') })
}
