// A Nest app on loopback with one route. It sends its address to the parent process.
import { Body, Controller, Module, Post, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Order } from './order.js';
import { packages } from './packages.js';

@Controller('orders')
class OrdersController {
  @Post()
  create(@Body() order: Order) {
    return { lines: order.lines.length };
  }
}

@Module({ controllers: [OrdersController] })
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: false });
if (process.env.SIDE !== 'none') {
  const options = { whitelist: true, transform: true, validatorPackage: packages, transformerPackage: packages };
  app.useGlobalPipes(new ValidationPipe(options));
}
await app.listen(0, '127.0.0.1');
process.on('disconnect', () => process.exit());
process.send(await app.getUrl());
