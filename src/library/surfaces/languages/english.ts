import { SURFACES } from '../names.js';
import { EVERYDAY_WORDS, HINT_WORDS } from '../words.js';
import type { Language } from './language.js';

/** What artists of every language put in a name. Single letters are labels too. */
export const LABELS: Language = {
  fillers:
    'mat material mtl mi sm tex texture map base color col diffuse diff albedo pbr bake baked ' +
    'mesh plane cube low high poly lod png jpg jpeg',
};

const DISTINCTIVE =
  /^(wood|grass|metal|stone|gravel|carpet|snow|glass|dirt|leaves|plank|steel|concrete|asphalt|marble|brick|cobble|parquet|timber|granite|ceramic|foliage|pebble|puddle)$/;

function withMarks(list = '', mark = ''): string {
  return list.replace(/\w+/g, (word) => word + (DISTINCTIVE.test(word) ? '*' : '') + mark);
}

/** The everyday vocabulary again, for compounds. Too many of its long words lie inside others to trust length. */
export const ENGLISH: Language = {
  ...Object.fromEntries(
    SURFACES.map((surface) => [
      surface,
      `${withMarks(surface)} ${withMarks(EVERYDAY_WORDS[surface], '~')} ${withMarks(HINT_WORDS[surface], '~')}`,
    ]),
  ),
  fillers:
    'floor flooring ground terrain land path way walk wall roof stair step plate sheet panel board slab block ' +
    'patch pile field surface fall top bridge platform pool bath kitchen forest old new dark ' +
    'light wet dry deep rough fine dirty rusty mossy small big tall dead red green blue white black grey gray brown',
  endings: 's',
  long: Infinity,
};

/** Words of any language that hold a surface's word and do not mean it. */
export const FALSE_FRIENDS =
  'textile ollywood woodland woodpeck woodchuck grasshop glasses sunglass hourglass dirty dirti snowboard milestone ' +
  'keystone plankton metalness nonmetal einstein enstein watercolor seaplane seared polled moose sander mars trave travi carpeta bastone listone pesky ' +
  '草莓 草图 树木 樹木 灌木 木星 鈴木 石油 宝石 雪茄 地铁 地下鉄 スタイル ハリウッド 스타일';
