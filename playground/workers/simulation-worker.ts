// The script of the web worker that holds one simulation.
import { expose } from 'comlink';
import { Session } from './session.js';

expose(new Session());
