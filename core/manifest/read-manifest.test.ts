import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { read, readCells, row, workbook } from './test/samples.ts'
import { zip } from './test/zip.ts'

const clean = 'file,title,royalty,fee\ncafé.png,"Café, “early”",12.5%,2.5\nb.png,"Two\nlines",,\n'
const cells = [
  ['file', 'title', 'royalty', 'fee'],
  ['café.png', 'Café, “early”', '12.5%', '2.5'],
  ['b.png', 'Two\nlines', '', ''],
]
const utf16 = (text) => Buffer.from(text, 'utf16le')
const bytes = (text) => Buffer.from(text, 'latin1')
const asked = async (...input) => (await read(...input)).value.questions.map(({ id }) => id)

describe('text', () => {
  test.each(
    Object.entries({
      clean,
      'a BOM': `\ufeff${clean}`,
      'UTF-16': utf16(`\ufeff${clean}`),
      'UTF-16 with no BOM': utf16(clean),
      'big-endian UTF-16 with no BOM': utf16(clean).swap16(),
      CRLF: clean.replaceAll('\n', '\r\n'),
      CR: clean.replaceAll('\n', '\r'),
      'CR CR LF': clean.replaceAll('\n', '\r\r\n'),
      'Ctrl-Z': `${clean}\x1a`,
      'decomposed accents': clean.normalize('NFD'),
      semicolons: 'file;title;royalty;fee\ncafé.png;Café, “early”;12,5\u00a0%;2,5\nb.png;"Two\nlines";;',
      tabs: 'file\ttitle\troyalty\tfee\ncafé.png\tCafé, “early”\t12.5%\t2.5\nb.png\t"Two\nlines"',
      'a sep line': `sep=,\n${clean}`,
      spaces: ' file , title,royalty ,fee\n café.png , "Café, “early”" , 12.5% ,2.5\nb.png, "Two\nlines", ,',
      'trailing delimiters':
        'file,title,royalty,fee,,\ncafé.png,"Café, “early”",12.5%,2.5,,\nb.png,"Two\nlines"\n,,,\n',
    }),
  )('reads %s as the clean file', async (_, content) => {
    const rows = cells.slice(1).map((each, index) => ({ line: index + 2, cells: each }))
    expect(await read(content)).toEqual({ value: { columns: cells[0], rows, notes: [], questions: [] } })
  })

  test('notes what is not a work, and numbers rows as a spreadsheet does', async () => {
    const { value } = await read(
      'Spring; 2024\nArtist:,Ada\n\nFILE,Title\n\na.png,"A\nB"\nfile,title\nb.png,B',
    )
    expect(value.rows.map(({ line }) => line)).toEqual([6, 8])
    expect(value.notes).toEqual([
      'Row 1 is above the header and is not a work: “Spring; 2024”',
      'Row 2 is above the header and is not a work: “Artist: · Ada”',
      'Row 7 repeats the header.',
    ])
  })

  test.each([
    [
      'no header',
      'a.png,Image\nb.png,B',
      [
        ['Column A', 'Column B'],
        ['a.png', 'Image'],
        ['b.png', 'B'],
      ],
    ],
    [
      'unknown headings',
      'Liste\nWerk;Ort\na.png;Rom',
      [
        ['Werk', 'Ort'],
        ['a.png', 'Rom'],
      ],
    ],
    [
      'a sorted header',
      'a.png,A\nfile,title\nz.png,Z',
      [
        ['file', 'title'],
        ['a.png', 'A'],
        ['z.png', 'Z'],
      ],
    ],
    ['one column', 'file\na, b.png\nc.png', [['file'], ['a, b.png'], ['c.png']]],
    [
      'blank and repeated headings',
      'file,,tag,tag\na.png,1,x,y',
      [
        ['file', 'Column B', 'tag', 'tag'],
        ['a.png', '1', 'x', 'y'],
      ],
    ],
    [
      'an open quote',
      'file,title\na.png,"A\nb.png,"B"',
      [
        ['file', 'title'],
        ['a.png', '"A'],
        ['b.png', 'B'],
      ],
    ],
    [
      'a quoted word',
      'title,file\n"A" side,"a.png"',
      [
        ['title', 'file'],
        ['"A" side', 'a.png'],
      ],
    ],
    [
      'nested quotes',
      'title,file\n"Say "hi", Jo",a.png',
      [
        ['title', 'file'],
        ['Say "hi", Jo', 'a.png'],
      ],
    ],
    [
      'backslashes',
      'title,file\n"Say \\"hi\\"",a.png',
      [
        ['title', 'file'],
        ['Say "hi"', 'a.png'],
      ],
    ],
    [
      'protected zeros',
      'file,no\na.png,="007"',
      [
        ['file', 'no'],
        ['a.png', '007'],
      ],
    ],
  ])('loses nothing with %s', async (_, content, expected) => {
    expect(await readCells(content)).toEqual(expected)
  })

  test('asks when two stray quotes would merge two rows', async () => {
    const ditto = 'file,title,place\na.png,A,"\nb.png,B,"\nc.png,C,Rome'
    expect(await asked(ditto)).toEqual(['quotes'])
    expect((await read(ditto)).value.rows.map(({ line, cells }) => [line, cells[0]])).toEqual([
      [2, 'a.png'],
      [3, 'b.png'],
      [4, 'c.png'],
    ])
    expect(await readCells(ditto, { quotes: 'cell' })).toHaveLength(3)
  })

  test('asks where the cells of an overlong row belong', async () => {
    const cut = 'file,title,tags\na.png,Dawn, early,sea\nb.png,Dusk, late,'
    expect(await asked(cut)).toEqual(['overflow'])
    expect((await readCells(cut))[1]).toEqual(['a.png', 'Dawn', 'early', 'sea'])
    expect((await readCells(cut, { overflow: '1' })).slice(1)).toEqual([
      ['a.png', 'Dawn, early', 'sea'],
      ['b.png', 'Dusk, late', ''],
    ])
  })
})

describe('code pages', () => {
  test.each([
    ['Caf\xe9 \x93cr\xe8me\x94 \x80', 'Café “crème” €'],
    ['\xaf\xf3\xb3ta \xb3\xb9ka', 'Żółta łąka'],
    ['\xd0\xe0\xf1\xf1\xe2\xe5\xf2', 'Рассвет'],
    ['\x96\xe9\x96\xbe\x82\xaf', '夜明け'],
    ['Caf\x8e cr\x8fme', 'Café crème'],
  ])('asks, and uses the likeliest code page until answered: %#', async (saved, title) => {
    const { value } = await read(bytes(`file,title\na.png,${saved}`))
    expect(value.rows[0].cells[1]).toBe(title)
    expect(value.questions[0].options[0].label).toContain(title)
  })

  test('follows the answer, and keeps the question', async () => {
    const { value } = await read(bytes('file,title\na.png,\xe8aj'), { 'code-page': 'windows-1250' })
    expect([value.rows[0].cells[1], value.questions.length]).toEqual(['čaj', 1])
  })

  test('does not ask when the file names show the code page', async () => {
    const { value } = await read(bytes('file,title\nm\x81de.png,Gr\x94\xe1e'), {}, [
      'x/Müde.png'.normalize('NFD'),
      'x/größe.png',
    ])
    expect([value.rows[0].cells, value.questions]).toEqual([['müde.png', 'Größe'], []])
  })

  test('keeps the UTF-8 rows of a file in two encodings', async () => {
    const mixed = Buffer.concat([Buffer.from('file,title\na.png,Crème brûlée\n'), bytes('b.png,Caf\xe9')])
    expect((await readCells(mixed)).map(([, title]) => title)).toEqual(['title', 'Crème brûlée', 'Café'])
  })
})

describe('amounts', () => {
  const fees = async (list, choices) =>
    (await readCells(`file\tfee\n${list.map((fee) => `a.png\t${fee}`).join('\n')}`, choices))
      .slice(1)
      .map(([, fee]) => fee)

  test('rewrites what can be read only one way', async () => {
    expect(
      await fees(['1.234,5', '1,234.5', '1 234,5', '1’234', '1,234,567', '0,125', '2,5 WIP', '1,2,3']),
    ).toEqual(['1234.5', '1234.5', '1234.5', '1234', '1234567', '0.125', '2.5 WIP', '1,2,3'])
  })

  test('asks about 1,234, and about 1.234 where commas mark decimals', async () => {
    expect(await asked('file,fee\na.png,"1,234"')).toEqual(['fee-comma'])
    expect(await asked('file,fee\na.png,1.234')).toEqual([])
    expect(await asked('file;fee\na.png;1.234')).toEqual(['fee-point'])
    expect(await asked('file;fee\na.png;1,234')).toEqual(['fee-comma'])
    expect(await fees(['1,234'], { 'fee-comma': 'decimals' })).toEqual(['1.234'])
    expect(await fees(['1,234'], { 'fee-comma': 'thousands' })).toEqual(['1234'])
  })

  test('asks whether royalties that are all below one are fractions', async () => {
    const fractions = 'file,royalty\na.png,0.07\nb.png,0'
    expect(await asked(fractions)).toEqual(['royalty-1'])
    expect((await readCells(fractions, { 'royalty-1': 'fraction' }))[1]).toEqual(['a.png', '7%'])
    expect(await asked(`${fractions}\nc.png,5`)).toEqual([])
  })
})

describe('JSON', () => {
  const works = '{"file":"a.png","tags":["x","y"]},{"File":"b.png","tags":null}'
  test.each([
    `[${works}]`,
    `{"name":"Spring","data":{"items":[${works}]}}`,
    `// Spring\n[${works}, /* more */ ]`,
    `[${works}] /* never closed`,
    works.replace('},{', '}\n{'),
    '{"a.png":{"tags":["x","y"]},"b.png":{}}',
    '[["file","tags"],["a.png","x, y"],["b.png",null]]',
  ])('reads %s', async (json) => {
    expect(await readCells(json)).toEqual([
      ['file', 'tags'],
      ['a.png', 'x, y'],
      ['b.png', ''],
    ])
  })

  test('spreads attributes over columns, and keeps every digit', async () => {
    const { value } =
      await read(`{"image":"a.png","fee":1.000000000000000001,"size":{"w":0.30000000000000004,"h":1e-7},
      "attributes":[{"trait_type":"Hat","value":"Red"},{"trait_type":"Hat","value":10.0,"display_type":"number"}]}`)
    expect(value.columns).toEqual(['image', 'fee', 'size.w', 'size.h', 'attributes[Hat]', 'attributes[Hat]'])
    expect(value.rows[0].cells).toEqual(['a.png', '1.000000000000000001', '0.3', '0.0000001', 'Red', '10'])
    expect(value.notes).toEqual(['A trait keeps its name and value, and not “display_type”.'])
  })

  test.each([
    ['1e100', `1${'0'.repeat(100)}`],
    ['-2.5E-100', `-0.${'0'.repeat(99)}25`],
    ['1e999', '1e999'],
    ['18446744073709551615', '18446744073709551615'],
    ['007', '007'],
  ])('reads the number %s', async (number, cell) => {
    expect((await readCells(`[{"file":"a 01.png","x":${number}}]`))[1]).toEqual(['a 01.png', cell])
  })

  test('keeps both of two works under one key', async () => {
    expect(await readCells('{"a.png":"One","a.png":"Two"}')).toEqual([
      ['file', 'title'],
      ['a.png', 'One'],
      ['a.png', 'Two'],
    ])
  })

  test('asks which of several lists', async () => {
    const json = `{"sold":[{"file":"c.png"}],"new":[${works}]}`
    expect(await asked(json)).toEqual(['list'])
    expect(await readCells(json, { list: '1' })).toEqual([['file'], ['c.png']])
  })
})

test('reads amounts in exponent notation', async () => {
  const [, cells] = await readCells('file;royalty;fee;code\na.png;2.5e+00;1,25E-05;1E5')
  expect(cells).toEqual(['a.png', '2.5', '0.0000125', '1E5'])
})

describe('xlsx', () => {
  test.each([
    [9, '0.1', '10%'],
    ['0.0%', '7.0000000000000007E-2', '7%'],
    ['0"%"', '10', '10%'],
    [0, '2.0099999999999998', '2.01'],
    [0, '1E-7', '0.0000001'],
    ['0.00 "days";[Red]0.00', '1234.5', '1234.5'],
    ['000', '7', '007'],
    [14, '45352', '2024-03-01'],
    ['[$-407]dd/mm/yy h:mm', '45352.5', '2024-03-01 12:00'],
    ['[m]:ss', '2.3726851851851851E-3', '00:03:25'],
    [45, '2.3726851851851851E-3', '00:03:25'],
    ['yyyy-mm-dd hh:mm:ss.000000', '45352.5', '2024-03-01 12:00'],
  ])('reads format %s of %s as %s', async (format, stored, shown) => {
    const book = workbook(
      { A: row('file', 'x') + row('a.png', `<c s="1"><v>${stored}</v></c>`) },
      { formats: [format] },
    )
    expect((await readCells(book))[1]).toEqual(['a.png', shown])
  })

  test('counts dates from 1904 where the workbook does', async () => {
    const sheet = row('file', 'x') + row('a.png', '<c s="1"><v>43890</v></c>')
    expect(
      (await readCells(workbook({ A: sheet }, { formats: [14], properties: 'date1904="1"' })))[1][1],
    ).toBe('2024-03-01')
  })

  test('reads rich, merged, hidden, calculated and distant cells', async () => {
    const strings =
      '<si><r><t>R&amp;</t></r><r><t xml:space="preserve">B _x000D_\n2</t></r><rPh><t>no</t></rPh></si>'
    const sheet = `${row('file', 'title', 'commercial')}${row('a.png', '<c t="s"><v>0</v></c>', '<c t="b"><v>1</v></c>')}
      <row hidden="1"><c t="str"><f>X</f><v>b.png</v></c><c><f>Y</f></c></row>
      <row r="1048576"><c r="B1048576"><v>3</v></c><c r="XFD1048576" s="0"/></row>`
    const { value } = await read(
      workbook({ A: sheet }, { strings, after: '<mergeCells><mergeCell ref="C2:C3"/></mergeCells>' }),
    )
    expect(value.rows).toEqual([
      { line: 2, cells: ['a.png', 'R&B \n2', 'TRUE'] },
      { line: 3, cells: ['b.png', '#N/A', 'TRUE'] },
      { line: 1048576, cells: ['', '3', ''] },
    ])
    expect(value.notes).toEqual([
      expect.stringContaining('Row 3: hidden'),
      expect.stringContaining('Row 3: a formula'),
    ])
  })

  test('asks which sheet, among those that hold something', async () => {
    const book = workbook({
      Notes: row('To do') + row('Frame'),
      Empty: '',
      Works: row('file') + row('a.png'),
    })
    expect((await read(book)).value.questions[0].options.map(({ value }) => value)).toEqual([
      'Works',
      'Notes',
    ])
    expect(await readCells(book, { sheet: 'Notes' })).toEqual([['To do'], ['Frame']])
  })
})

describe('rejected files', () => {
  const many = (count) => `Spring\nfile,title\n${'a.png,A\n\n'.repeat(count)}`
  const small = workbook({ A: row('file') + row('a.png') })

  test('takes exactly 1,000 rows', async () => {
    expect((await read(many(1000))).value.rows).toHaveLength(1000)
  })

  test.each([
    ['too-many-rows', 'more than 1,000', () => many(1001)],
    ['too-many-rows', 'more than 1,000', () => JSON.stringify(Array(1001).fill({ file: 'a.png' }))],
    ['too-many-rows', 'more than 1,000', () => workbook({ A: row('a.png').repeat(3000) })],
    ['too-many-columns', '256', () => workbook({ A: row('file') + row('<c r="XFD2"><v>1</v></c>') })],
    ['too-large', 'too large', () => new Uint8Array(5 * 2 ** 20 + 1)],
    ['too-large', 'too large', () => zip({ 'xl/workbook.xml': new Uint8Array(41 * 2 ** 20) }, 6)],
    ['empty', 'no works', () => ''],
    ['empty', 'no works', () => 'file,title\n'],
    ['empty', 'no works', () => '[]'],
    ['unreadable', 'old Excel', () => bytes('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1')],
    ['unreadable', 'OpenDocument', () => zip({ 'content.xml': '<a/>' })],
    ['unreadable', 'Numbers', () => zip({ 'Index/Document.iwa': 'a' })],
    ['unreadable', 'damaged', async () => (await small).subarray(0, -400)],
    ['unreadable', 'not a table', () => bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\xd8\xd8\0')],
    ['json-broken', 'line 2', () => '[{"file":"a.png"},\n{"file" "b.png"}]'],
    ['json-broken', 'line 2', () => '[{"file":"a.png"}\n{"file":"b.png"}]'],
    ['json-broken', 'line 2', () => '[{"file":"a.png"},\n{"file":"b.png"}\n'],
    ['json-broken', 'line 3', () => '// Spring\n[{"file":"a.png",},\n{"file":b}]'],
    ['json-broken', 'line 1', () => '{"file":"a.png"},'],
    ['json-shape', 'not a list', () => '{"version":3}'],
    ['json-shape', 'not a list', () => '['.repeat(1e5) + ']'.repeat(1e5)],
  ])('%s: %s (%#)', async (code, words, make) => {
    expect((await read(make())).problem).toMatchObject({
      code: `manifest-${code}`,
      what: expect.stringContaining(words),
    })
  })

  test('a workbook that unpacks to more than it declares is damaged', async () => {
    const book = Buffer.from(await zip({ 'xl/workbook.xml': new Uint8Array(41 * 2 ** 20) }, 6))
    for (const at of [22, book.lastIndexOf('PK\x01\x02') + 24]) book.writeUInt32LE(1000, at)
    expect((await read(book)).problem.what).toContain('damaged')
  })

  test('any damage gives a problem or a rectangular table, and never an error', async () => {
    const samples = [
      Buffer.from(clean),
      utf16(clean),
      Buffer.from('{"a":[{"file":"a.png","attributes":[{"value":1}]}]}'),
      await small,
    ]
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 })
    const property = fc.asyncProperty(fc.constantFrom(...samples), edits, async (sample, changes) => {
      const damaged = Uint8Array.from(sample)
      for (const [at, byte] of changes) damaged[at % damaged.length] = byte
      const { value, problem } = await read(damaged)
      if (problem) expect(problem.code).toMatch(/^manifest-/)
      else expect(value.rows.every(({ cells }) => cells.length === value.columns.length)).toBe(true)
    })
    await fc.assert(property, { seed: 7, numRuns: 200 })
  })
})
