import fc from 'fast-check';
import { Mesh, MeshBasicMaterial, PlaneGeometry, Texture } from 'three';
import { expect, test } from 'vitest';
import { LANGUAGES } from '../../../src/library/surfaces/languages/lexicon.js';
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { roleOf } from '../../../src/library/surfaces/roles/roles.js';
import { createSurfaceTable } from '../../../src/library/surfaces/table.js';

const { guessName } = createSurfaceTable();
const split = (list) => list.trim().split(/\s+/);

const NAMES = {
  stone: `piedras Hormigón calçada_de_pedra béton Pflastersteine Sandstein mattoni baksteen cegła Taş_Duvar
    камень кирпичная kirpich 水泥 石板路 石畳 コンクリート 돌바닥 cobblestonefloor`,
  tile: `baldosas azulejo carrelage Bodenfliesen piastrelle vloertegels płytki fayans плитка plitka 瓷砖 大理石 タイル
    타일 floortiles baldosa_de_piedra`,
  wood: `madera suelodemadera madeira_velha bois Holzdielen legno houtenvloer drewniana_podłoga AHŞAP Дерево
    деревянный_пол доски derevo 木地板 フローリング 나무바닥 woodplanks01 oldwoodfloor wood木 %E6%9C%A8.png`,
  metal:
    'acero aço acier Riffelblech Eisen acciaio ijzer blacha çelik металл сталь zhelezo 金屬 鉄板 철판 metalmat',
  grate:
    'rejilla_de_acero caillebotis Metallgitter griglia krata IZGARA решётка reshetka 格栅 グレーチング 철망 metalgrate',
  glass: 'vidrio vidro verre Glasboden vetro szkło Cam cam_zemin стеклянный steklo 玻璃 ｶﾞﾗｽ 유리 glassmat',
  carpet:
    'alfombra tapete tapis Teppichboden tappeto tapijt dywan halı ковёр ковра kover 地毯 カーペット 畳 카펫 redcarpet',
  grass:
    'césped cesped grama pelouse Rasenfläche erba grasveld trawa çim трава травы trava 草地 芝生 잔디밭 tallgrass',
  leaves:
    'hojas_secas folhas feuilles Herbstlaub foglie bladeren liście yapraklar листья 落叶 落ち葉 낙엽 나뭇잎 deadleaves',
  dirt: 'tierra terra terre Erdboden aarde ziemia toprak земля грунт zemlya 泥土 土 흙길 dirtpath',
  gravel:
    'grava cascalho gravier Kiesweg Kieselsteine ghiaia grindpad żwir çakıl гравий щебень 碎石 砂利道 자갈 gravelroad',
  sand: 'arena Suelo_Arena M_sable_01 areia Sandboden sabbia zand piasek kum песок песка pesok 沙滩 沙地 砂浜 모래 wetsand',
  mud: 'barro lama boue Schlamm fango modder błoto çamur грязь gryaz 泥 泥地 진흙 mudpath',
  snow: 'nieve neve neige Schneedecke sneeuw śnieg kar karlı_zemin снег снежный sneg 雪地 눈밭 snowground',
  ice: 'hielo gelo glace Eisfläche ghiaccio ijsbaan lód buz лёд лед льда 冰面 氷 얼음 icefloor',
  water:
    'agua água eau Wasserfall Wasseroberfläche acqua waterval woda su вода воды voda 水面 水たまり 물 Waterfall',
};

test.each(SURFACES)('%s is found in every language and in compounds', (surface) => {
  expect(split(NAMES[surface]).filter((name) => guessName(name) !== surface)).toEqual([]);
});

test('false friends name nothing', () => {
  const names = split(`Textile Office Sandwich Reptile thousand Hollywood watermelon watermark watercolor
    metalness Chair_MetallicRoughness.png occlusionRoughnessMetallic grasshopper Einstein dirty glasses terrain
    terrace travel gravity cookies Urlaub reisen charcoal polymer integrating constructor травертин деревня водка
    грязный 沙发 冰箱 草莓 水果 树木 スタイル フラグ 건물 스타일 LOD0 SM_Rack_LOD1 LED Camera Main_Cam Arena_Floor
    BattleArena Grind_Rail Çam hair_strand Wassermelone carpeta Wassertank botella_de_agua oceanfloor 50% 123`);
  expect([...names, ''].filter(guessName)).toEqual([]);
});

test('every listed word that needs no company names its surface', () => {
  const wrong = LANGUAGES.flatMap((language) =>
    SURFACES.flatMap((surface) =>
      (language[surface]?.match(/\S+/g) ?? []).filter(
        (word) => !word.includes('!') && guessName(word.replace(/[*.?~]/g, '')) !== surface,
      ),
    ),
  );
  expect(wrong).toEqual([]);
});

test('any text gives a surface or nothing, however its accents are encoded', () => {
  const text = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.constantFrom(...Object.values(NAMES).flatMap(split)),
  );
  fc.assert(
    fc.property(text, (name) => {
      expect([...SURFACES, undefined]).toContain(guessName(name));
      expect(guessName(name.normalize('NFD'))).toBe(guessName(name));
    }),
  );
});

function floor({ name = '', material = '', texture = '' }) {
  const map = Object.assign(new Texture(), { name: texture });
  const mesh = new Mesh(
    new PlaneGeometry().rotateX(-Math.PI / 2),
    new MeshBasicMaterial({ name: material, map }),
  );
  return Object.assign(mesh, { name });
}

function answer(names, options = { guess: true }) {
  const mesh = floor(names);
  const { surface, source } = createSurfaceTable(options).resolve(mesh, mesh.material);
  return `${surface} by ${source}`;
}

test('a guess tries the material, its texture and the mesh, after every English word', () => {
  expect(answer({ name: 'Nieve', texture: 'Kies.png', material: 'Holz' })).toBe('wood by material');
  expect(answer({ name: 'Nieve', texture: 'Holz/Kies.png' })).toBe('gravel by material');
  expect(answer({ name: 'Nieve' })).toBe('snow by name');
  expect(answer({ name: 'Beach_02', material: 'Holz' })).toBe('sand by name');
});

test('nothing is guessed with `guess: false`, or over a stated default', () => {
  expect(answer({ material: 'Holz' }, { guess: false })).toBe('stone by default');
  expect(answer({ material: 'Holz' }, { guess: true, defaultSurface: 'stone' })).toBe('stone by default');
});

test.each([
  [{ material: 'Wasser' }, 'water'],
  [{ material: 'Wassertank' }, 'solid'],
  [{ material: 'agua', name: 'Botella' }, 'solid'],
  [{ material: '水', name: '水箱' }, 'solid'],
])('a level sheet named %o is %s', (names, role) => {
  const mesh = floor(names);
  expect(roleOf(mesh, mesh.material)).toBe(role);
});
