import { Injectable } from '@nestjs/common';
import { ValidatorConstraint, type ValidatorConstraintInterface } from 'class-validator';
import { MembersService } from './members.service.js';

/** An async validator that Nest injects a service into. It is not ported. */
@Injectable()
@ValidatorConstraint({ name: 'isUnusedEmail', async: true })
export class IsUnusedEmail implements ValidatorConstraintInterface {
  constructor(private readonly members: MembersService) {}

  async validate(email: unknown): Promise<boolean> {
    return !(await this.members.hasEmail(email));
  }

  defaultMessage(): string {
    return '$value already belongs to a member';
  }
}
