import { ApiProperty, ApiPropertyOptional, OmitType, PartialType } from '@nestjs/swagger';
import { Transform } from 'class-transformer';
import { IsEmail, IsOptional, IsString, Length, Validate } from 'class-validator';
import { is, Optional, Valid } from 'rulebound';
import { IsUnusedEmail } from './is-unused-email.js';

/** Not ported. */
export class Contact {
  @ApiProperty()
  @Transform(({ value }) => (typeof value === 'string' ? value.toLowerCase() : value))
  @IsEmail()
  @Validate(IsUnusedEmail)
  email!: string;

  @ApiPropertyOptional() @IsOptional() @IsString() @Length(1, 80) name?: string;
}

/** Ported. */
export class Address {
  @ApiProperty() @is.minLength(1) city!: string;
  @ApiProperty() @is.postalCode('PT') postalCode!: string;
}

/** A ported child of a parent that is not. */
export class NewMember extends Contact {
  @ApiProperty() @is.matches(/^\d{4}$/) pin!: string;
  @ApiPropertyOptional({ type: Address }) @Optional() @Valid(() => Address) address?: Address;
}

/** Nest's mapped types carry the constraints of both kinds. */
export class MemberPatch extends PartialType(OmitType(NewMember, ['email'] as const)) {}
