import { Injectable, NotFoundException } from '@nestjs/common';
import { Exclude } from 'class-transformer';

/** A member as the app stores it. */
export class Member {
  id!: number;
  email!: string;
  /** The code for the lockers. It is never sent back. */
  @Exclude() pin!: string;
}

/** Keeps the members in memory. */
@Injectable()
export class MembersService {
  private readonly members: Member[] = [];

  async hasEmail(email: unknown): Promise<boolean> {
    return this.members.some((member) => member.email === email);
  }

  add(fields: object): Member {
    const member = Object.assign(new Member(), { id: this.members.length + 1 }, fields);
    this.members.push(member);
    return member;
  }

  change(id: number, fields: object): Member {
    const member = this.members.find((each) => each.id === id);
    if (!member) throw new NotFoundException(`There is no member ${id}.`);
    return Object.assign(member, Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)));
  }
}
