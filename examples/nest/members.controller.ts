import { Body, Controller, Param, ParseIntPipe, Patch, Post } from '@nestjs/common';
import { MemberPatch, NewMember } from './members.dto.js';
import { type Member, MembersService } from './members.service.js';

@Controller('members')
export class MembersController {
  constructor(private readonly members: MembersService) {}

  @Post()
  create(@Body() member: NewMember): Member {
    return this.members.add(member);
  }

  @Patch(':id')
  change(@Param('id', ParseIntPipe) id: number, @Body() patch: MemberPatch): Member {
    return this.members.change(id, patch);
  }
}
