// Writes a `setting` as a data member, whose initialiser asks the host for its value: see __sitar_settings.h.
import { SETTING_TYPE } from '../../contract/imports.js';
import type { Token } from '../cpp/preprocess/token.js';
import type { Setting } from '../sitar/ast.js';
import { cppAt } from './cpp-text.js';
import { longExpression, structuralExpression } from './expression.js';

export function settingMember({ type, name, default: fallback }: Setting): Token[] {
  const value = type === 'long' ? longExpression(fallback) : structuralExpression(fallback);
  const [member, ask] = type === 'string' ? ['::std::string', '__string_setting'] : [type, `__setting<${type}>`];
  const call = cppAt(fallback.at)`::sitar::${ask}("${name.text}", ${SETTING_TYPE[type]}, ${value})`;
  return cppAt(name.at)`${member} ${name} = ${call};`;
}
