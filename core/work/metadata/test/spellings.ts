export const v1 = 'bafkreiablk6x6xgfpiw5ss3vsdyevwaiijzzaxxdh3c45pvomitwvf7ymi'
export const v0 = 'QmUNLLsPACCz1vLxQVkXqqLX5R1X345qqfHbsf67hvA3Nn'

/** Links as other tools write them, each with what it names below `/ipfs/`. The page and the worker must agree. */
export const spellings = [
  ...[v0, v1].flatMap((cid) =>
    [
      cid,
      `ipfs://${cid}`,
      `ipfs://${cid}/`,
      `ipfs://ipfs/${cid}`,
      `ipfs://ipfs://${cid}`,
      `ipfs:/${cid}`,
      `ipfs:${cid}`,
      `/ipfs/${cid}`,
      `ipfs/${cid}`,
      `dweb:/ipfs/${cid}`,
      `dweb://ipfs/${cid}`,
      `IPFS://${cid}`,
      ` \tipfs:// ${cid}\n`,
      `https://closed.example/ipfs/${cid}?filename=a.json#top`,
      `HTTP://closed.example/gateway/ipfs/${cid}`,
      `https://closed.example/ipfs/ipfs://${cid}`,
      `ipfs://https://closed.example/ipfs/${cid}`,
    ].map((uri) => [uri, cid]),
  ),
  [`ipfs://${v1.toUpperCase()}`, v1],
  [`https://${v1}.ipfs.closed.example`, v1],
  [`https://${v1}.ipfs.closed.example/Art/1.json`, `${v1}/Art/1.json`],
  [`ipfs://${v0}/a b/%C3%A9.png`, `${v0}/a%20b/%C3%A9.png`],
]
