const KEYWORDS =
  'aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue blueviolet brown burlywood ' +
  'cadetblue chartreuse chocolate coral cornflowerblue cornsilk crimson currentcolor cyan darkblue darkcyan ' +
  'darkgoldenrod darkgray darkgreen darkgrey darkkhaki darkmagenta darkolivegreen darkorange darkorchid darkred ' +
  'darksalmon darkseagreen darkslateblue darkslategray darkslategrey darkturquoise darkviolet deeppink ' +
  'deepskyblue dimgray dimgrey dodgerblue firebrick floralwhite forestgreen fuchsia gainsboro ghostwhite gold ' +
  'goldenrod gray green greenyellow grey honeydew hotpink indianred indigo ivory khaki lavender lavenderblush ' +
  'lawngreen lemonchiffon lightblue lightcoral lightcyan lightgoldenrodyellow lightgray lightgreen lightgrey ' +
  'lightpink lightsalmon lightseagreen lightskyblue lightslategray lightslategrey lightsteelblue lightyellow lime ' +
  'limegreen linen magenta maroon mediumaquamarine mediumblue mediumorchid mediumpurple mediumseagreen ' +
  'mediumslateblue mediumspringgreen mediumturquoise mediumvioletred midnightblue mintcream mistyrose moccasin ' +
  'navajowhite navy oldlace olive olivedrab orange orangered orchid palegoldenrod palegreen paleturquoise ' +
  'palevioletred papayawhip peachpuff peru pink plum powderblue purple rebeccapurple red rosybrown royalblue ' +
  'saddlebrown salmon sandybrown seagreen seashell sienna silver skyblue slateblue slategray slategrey snow ' +
  'springgreen steelblue tan teal thistle tomato transparent turquoise violet wheat white whitesmoke yellow ' +
  'yellowgreen';

let keywords: Set<string> | undefined;

/** Whether the text is a named color, `transparent` or `currentcolor`, ignoring case. */
export function isColorKeyword(text: string): boolean {
  keywords ??= new Set(KEYWORDS.split(' '));
  return /^[a-z]{3,20}$/i.test(text) && keywords.has(text.toLowerCase());
}

const SYSTEM_COLOR =
  /^(?:(?:accentcolor|canvas|field|highlight|mark|selecteditem)(?:text)?|button(?:border|face|text)|(?:active|gray|link|visited)text)$/i;

/** Whether the text is a system color that is not deprecated, such as `CanvasText`. */
export const isSystemColor = (text: string): boolean => SYSTEM_COLOR.test(text);

/** The units that a component may have, each with its largest value. A plain number has the unit `''`. */
type Scale = Readonly<Record<string, number>>;

const BYTE: Scale = { '': 255 };
const PERCENT: Scale = { '%': 100 };
const CHANNEL: Scale = { '': 255, '%': 100 };
const NUMBER_OR_PERCENT: Scale = { '': 100, '%': 100 };
const ALPHA: Scale = { '': 1, '%': 100 };
// 6.2832 is 2π rounded up, so that a full turn passes as people write it.
const HUE: Scale = { '': 360, deg: 360, grad: 400, rad: 6.2832, turn: 1 };
const CHROMA: Scale = { '': Infinity, '%': Infinity };
/** The only scale that also takes negative values. */
const AXIS: Scale = { '': Infinity, '%': Infinity };

/** The scales of the three components of each function, where spaces separate them. */
const COMPONENTS: Readonly<Record<string, readonly Scale[]>> = {
  rgb: [CHANNEL, CHANNEL, CHANNEL],
  hsl: [HUE, NUMBER_OR_PERCENT, NUMBER_OR_PERCENT],
  hwb: [HUE, NUMBER_OR_PERCENT, NUMBER_OR_PERCENT],
  lab: [NUMBER_OR_PERCENT, AXIS, AXIS],
  lch: [NUMBER_OR_PERCENT, CHROMA, HUE],
  oklab: [ALPHA, AXIS, AXIS],
  oklch: [ALPHA, CHROMA, HUE],
  color: [AXIS, AXIS, AXIS],
};

const COLOR_SPACE = /^(?:(?:srgb|display-p3)(?:-linear)?|a98-rgb|prophoto-rgb|rec2020|xyz(?:-d50|-d65)?) /;

function isInRange(component: string, scale: Scale | undefined): boolean {
  const [, sign, number, unit = ''] =
    /^([+-]?)((?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(%|deg|g?rad|turn)?$/.exec(component) ?? [];
  return (sign !== '-' || scale === AXIS) && Number(number) <= (scale?.[unit] ?? -1);
}

/** A well-formed color function whose components are all in range. */
interface ColorFunction {
  readonly name: string;
  readonly syntax: 'commas' | 'spaces';
  readonly hasAlpha: boolean;
}

export function parseColorFunction(text: string): ColorFunction | undefined {
  const [, name, body] =
    /^(rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)\(([\w \t\n\r\f.,%/+-]{5,200})\)$/i.exec(text) ?? [];
  if (!name || !body) return undefined;
  const model = name.toLowerCase().replace(/a$/, '');
  const normalized = body.toLowerCase().replace(/\s+/g, ' ').trim();
  const syntax = normalized.includes(',') ? 'commas' : 'spaces';
  let parts: string[];
  let isValid: boolean;
  if (syntax === 'commas') {
    if (model !== 'rgb' && model !== 'hsl') return undefined;
    parts = normalized.split(/ ?, ?/);
    // With commas, the three channels are all numbers or all percentages.
    const channel = parts[0]?.endsWith('%') ? PERCENT : BYTE;
    const scales = model === 'rgb' ? [channel, channel, channel, ALPHA] : [HUE, PERCENT, PERCENT, ALPHA];
    isValid = parts.length >= 3 && parts.every((part, index) => isInRange(part, scales[index]));
  } else {
    if (model === 'color' && !COLOR_SPACE.test(normalized)) return undefined;
    const components = model === 'color' ? normalized.replace(COLOR_SPACE, '') : normalized;
    const [channels = '', ...alpha] = components.split(/ ?\/ ?/);
    parts = [...channels.split(' '), ...alpha];
    const scales = [...(COMPONENTS[model] as Scale[]), ALPHA];
    isValid =
      alpha.length <= 1 &&
      parts.length === 3 + alpha.length &&
      parts.every((part, index) => part === 'none' || isInRange(part, scales[index]));
  }
  return isValid ? { name: name.toLowerCase(), syntax, hasAlpha: parts.length === 4 } : undefined;
}
