import type { Language } from './language.js';

/** Simplified and traditional Chinese and Japanese share too many characters to be told apart. */
const CHINESE_AND_JAPANESE: Language = {
  stone: '石* 岩* 砖* 磚* 水泥 混凝土 沥青 石畳 砂岩 煉瓦 レンガ コンクリ アスファルト',
  tile: '瓷* 瓷砖 瓷磚 磁磚 地砖 地磚 大理石 タイル',
  wood: '木* 竹 フローリング ウッド',
  metal: '金属 金屬 铁* 鐵* 鉄* 钢* 鋼* 铜* 銅* メタル',
  grate: '格栅 格柵 铁网 鐵網 金網 グレーチング',
  glass: '玻璃 ガラス',
  carpet: '毯* 布 絨毯 畳* じゅうたん カーペット ラグ.',
  grass: '草* 芝 芝生 苔*',
  leaves: '叶 葉 落叶 落葉 落ち葉 枯葉 树叶 樹葉 木の葉',
  dirt: '土 泥土 土壤',
  gravel: '砾* 礫* 砾石 礫石 碎石 砕石 卵石 砂利',
  sand: '沙 砂 沙滩 沙灘 沙漠 砂漠 砂浜',
  mud: '泥 泥泞 泥巴 沼*',
  snow: '雪*',
  ice: '冰 氷* 冰川',
  water: '水 水面 水たまり 水溜 瀑布 池~ 河~ 湖~ 海~ 川~',
  fillers: '地 面 板 床 路 道 子 堆 场 場 流 色 黄 白 干 湿 的 の 材质 材質 贴图',
  long: 2,
};

const KOREAN: Language = {
  stone: '돌 바위 석재 벽돌 콘크리트 시멘트 아스팔트',
  tile: '타일 대리석 장판',
  wood: '나무 목재 원목 마루 마룻 판자',
  metal: '금속 철 철판 강철 철제 메탈',
  grate: '철망',
  glass: '유리',
  carpet: '카펫 카페트 양탄자 러그.',
  grass: '잔디 풀 이끼',
  leaves: '잎* 낙엽',
  dirt: '흙*',
  gravel: '자갈',
  sand: '모래',
  mud: '진흙',
  snow: '눈?',
  ice: '얼음 빙판',
  water: '물 웅덩이 연못 바다~',
  fillers: '바닥 길 밭 계단 재질',
  long: 2,
};

export const EAST_ASIAN = [CHINESE_AND_JAPANESE, KOREAN];
