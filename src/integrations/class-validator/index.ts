export { validate } from 'class-validator';
