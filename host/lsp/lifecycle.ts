// The protocol's rules for messages that come before `initialize` or after `shutdown`, which the library leaves to us.
import { ErrorCodes, Message, ResponseError, type MessageStrategy } from 'vscode-languageserver/node';

/** An untimely request is passed on under this name, so that the connection sends the answer. */
export const REFUSED = '$/sitar/refused';

const REFUSALS = {
  new: [ErrorCodes.ServerNotInitialized, "the server hasn't been sent 'initialize'"],
  running: [ErrorCodes.InvalidRequest, "'initialize' may be sent only once"],
  shutDown: [ErrorCodes.InvalidRequest, "the server has been shut down, and takes only 'exit'"],
} as const;

export class Lifecycle implements MessageStrategy {
  private state: keyof typeof REFUSALS = 'new';

  get isRunning(): boolean {
    return this.state === 'running';
  }

  handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isNotification(message)) return this.isRunning || message.method === 'exit' ? next(message) : undefined;
    if (!Message.isRequest(message)) return next(message);
    const isTimely = message.method === 'initialize' ? this.state === 'new' : this.isRunning;
    if (!isTimely) return next(Object.assign(message, { method: REFUSED, params: {} }));
    if (message.method === 'initialize') this.state = 'running';
    if (message.method === 'shutdown') this.state = 'shutDown';
    return next(message);
  };

  /** The answer to `REFUSED`. */
  refusal(): ResponseError {
    const [code, reason] = REFUSALS[this.state];
    return new ResponseError(code, reason);
  }
}
