const bytes = (base64: string) => new Uint8Array(Buffer.from(base64, 'base64'));

/** A plain picture of 32 × 18 pixels in every format. */
export const images = {
  png: bytes(
    'iVBORw0KGgoAAAANSUhEUgAAACAAAAASCAMAAAANFixgAAAAA1BMVEUAgIBxQSaxAAAACXBIWXMAAAPoAAAD6AG1e1JrAAAAD0lEQVQokWNgGAWjgJoAAAJSAAEfh9FZAAAAAElFTkSuQmCC',
  ),
  jpg: bytes(
    '/9j/2wBDAKBueIx4ZKCMgoy0qqC+8P//8Nzc8P//////////////////////////////////////////////////////////wAALCAASACABAREA/8QAFQABAQAAAAAAAAAAAAAAAAAAAAH/xAAUEAEAAAAAAAAAAAAAAAAAAAAA/9oACAEBAAA/AIAAAD//2Q==',
  ),
  progressiveJpg: bytes(
    '/9j/2wBDAKBueIx4ZKCMgoy0qqC+8P//8Nzc8P//////////////////////////////////////////////////////////wgALCAASACABAREA/8QAFQABAQAAAAAAAAAAAAAAAAAAAAH/2gAIAQEAAAABgAP/xAAUEAEAAAAAAAAAAAAAAAAAAAAw/9oACAEBAAEFAk//xAAUEAEAAAAAAAAAAAAAAAAAAAAw/9oACAEBAAY/Ak//xAAUEAEAAAAAAAAAAAAAAAAAAAAw/9oACAEBAAE/IU//2gAIAQEAAAAQ/wD/AP/EABQQAQAAAAAAAAAAAAAAAAAAADD/2gAIAQEAAT8QT//Z',
  ),
  gif: bytes('R0lGODlhIAASAIAAAExpcQCAgCH5BAUAAAAALAAAAAAgABIAAAIWjI+py+0Po5y02ouz3rz7D4biSJZTAQA7'),
  webp: bytes(
    'UklGRkgAAABXRUJQVlA4IDwAAABQAwCdASogABIAPm00lkekIyIhKAgAgA2JZQDLWoAASHZEAAD+7tPf4tikNzP/6aR/xpH/GkfK/pKSAAA=',
  ),
  losslessWebp: bytes('UklGRhwAAABXRUJQVlA4TBAAAAAvH0AEAAdQwChg/wMR0f8A'),
  alphaWebp: bytes(
    'UklGRmwAAABXRUJQVlA4WAoAAAAQAAAAHwAAEQAAQUxQSAoAAAABB1DAiAhERP8DVlA4IDwAAABQAwCdASogABIAPm00lkekIyIhKAgAgA2JZQDLWoAASHZEAAD+7tPf4tikNzP/6aR/xpH/GkfK/pKSAAA=',
  ),
  bmp: bytes(
    'Qk2GAAAAAAAAAD4AAAAoAAAAIAAAAO7///8BAAEAAAAAAEgAAAATCwAAEwsAAAIAAAAAAAAAAAAAAICAAAD///////////////////////////////////////////////////////////////////////////////////////////////8=',
  ),
  os2Bmp: bytes(
    'Qk1oAAAAAAAAACAAAAAMAAAAIAASAAEAAQAAAACAgAD///////////////////////////////////////////////////////////////////////////////////////////////8=',
  ),
  svg: new TextEncoder().encode('<svg xmlns="http://www.w3.org/2000/svg" width="32" height="18"/>'),
};
