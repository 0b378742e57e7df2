import {
  ClassSerializerInterceptor,
  type INestApplication,
  Module,
  type PipeTransform,
  ValidationPipe,
} from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { useContainer } from 'class-validator';
import * as rulebound from 'rulebound/class-validator';
import { IsUnusedEmail } from './is-unused-email.js';
import { LoansController } from './loans.controller.js';
import { MembersController } from './members.controller.js';
import { MembersService } from './members.service.js';

@Module({ controllers: [MembersController, LoansController], providers: [MembersService, IsUnusedEmail] })
class AppModule {}

/** The pipe that the app has always had. The two packages make it run on rulebound's engine. */
const validationPipe = () =>
  new ValidationPipe({ whitelist: true, transform: true, validatorPackage: rulebound, transformerPackage: rulebound });

/** Creates the app. It also works with `new ModelPipe()`, at any point of the port. */
export async function createApp(pipe: PipeTransform = validationPipe()): Promise<INestApplication> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  useContainer(app.select(AppModule), { fallbackOnErrors: true });
  app.useGlobalPipes(pipe);
  app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector), { transformerPackage: rulebound }));
  const config = new DocumentBuilder().setTitle('Lending library').build();
  SwaggerModule.setup('docs', app, () => SwaggerModule.createDocument(app, config));
  return app;
}
