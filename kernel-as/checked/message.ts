// Puts a report's text together, and fails the run with it. The host adds where a block was allocated and freed.
import { FailureKind, MISUSE_SIZE, Misuse } from '../contract.generated';
import { failWith } from '../failure';
import { reserveOwn } from './shadow';

@inline const ROOM: u32 = 2048;

@unmanaged
export class Message {
  /** Several workers can fail at once, so each message has memory of its own. */
  static start(): Message {
    const message = changetype<Message>(reserveOwn(ROOM));
    message.end = message.misuse.text = changetype<usize>(message.misuse) + MISUSE_SIZE;
    return message;
  }

  private end: usize;

  get misuse(): Misuse {
    return changetype<Misuse>(changetype<usize>(this) + offsetof<Message>());
  }

  private character(code: u32): void {
    if (this.end < changetype<usize>(this) + ROOM - 1) store<u8>(this.end++, code);
  }

  say(ascii: string): Message {
    for (let index = 0; index < ascii.length; index++) this.character(load<u8>(changetype<usize>(ascii) + 2 * index));
    return this;
  }

  /** A C string. */
  name(text: usize): Message {
    for (; load<u8>(text); text++) this.character(load<u8>(text));
    return this;
  }

  unsigned(value: u64): Message {
    if (value > 9) this.unsigned(value / 10);
    this.character(0x30 + <u32>(value % 10));
    return this;
  }

  signed(value: i64): Message {
    return value < 0 ? this.say('-').unsigned(-value) : this.unsigned(value);
  }

  /** With up to six digits, and an exponent from 10 to the 18 on. */
  real(value: f64): Message {
    if (value != value) return this.say('NaN');
    if (value < 0) return this.say('-').real(-value);
    if (value == Infinity) return this.say('infinity');
    let exponent = 0;
    if (value >= 1e18) for (; value >= 9.999995; exponent++) value /= 10;
    const whole = <u64>(value + 5e-6);
    this.unsigned(whole);
    let rest = <u32>max((value - <f64>whole) * 1e5 + 0.5, 0);
    if (rest) this.say('.');
    for (let unit: u32 = 10000; rest && unit; unit /= 10) {
      this.unsigned(rest / unit);
      rest %= unit;
    }
    return exponent ? this.say('e+').unsigned(exponent) : this;
  }

  bytes(count: u32): Message {
    return this.unsigned(count).say(count == 1 ? ' byte' : ' bytes');
  }

  access(size: u32, isWrite: bool): Message {
    return this.say(isWrite ? 'a write of ' : 'a read of ').bytes(size);
  }

  /** It leads up to the name of an object, at the `offset` from whose start the access begins. */
  accessAt(offset: i32, size: u32, isWrite: bool): Message {
    return this.access(size, isWrite).say(' at offset ').signed(offset).say(' of ');
  }

  outOfBounds(offset: i32, size: u32, isWrite: bool): Message {
    return this.say(offset < 0 ? 'underrun: ' : 'overrun: ').accessAt(offset, size, isWrite);
  }

  /** It follows the object's name. */
  extent(size: u32): Message {
    return this.say("', which has ").bytes(size);
  }

  fail(site: i32): void {
    failWith(FailureKind.Misuse, site, changetype<i32>(this.misuse));
  }
}
