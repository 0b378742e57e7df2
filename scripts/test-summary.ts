// A Vitest reporter that prints one line for each mode, as soon as all its files have run.
import type { Reporter, TestModule, TestSpecification } from 'vitest/node';

const STATES = ['passed', 'failed', 'skipped'] as const;

export default class SummaryReporter implements Reporter {
  private specifications: readonly TestSpecification[] = [];
  private finished: TestModule[] = [];

  onTestRunStart(specifications: readonly TestSpecification[]): void {
    this.specifications = specifications;
    this.finished = [];
  }

  onTestModuleEnd(module: TestModule): void {
    this.finished.push(module);
    const { name } = module.project;
    const files = this.finished.filter(({ project }) => project.name === name);
    if (files.length < this.specifications.filter(({ project }) => project.name === name).length) return;

    const counts = STATES.flatMap((state) => {
      const count = files.flatMap((file) => [...file.children.allTests(state)]).length;
      return count > 0 || state === 'passed' ? `${count} ${state}` : [];
    });
    // A file that cannot be loaded has no failed test, so the files decide.
    const mark = files.every((file) => file.ok()) ? 'ok  ' : 'FAIL';
    const width = Math.max(...this.specifications.map(({ project }) => project.name.length));
    console.log(`${mark}  ${name.padEnd(width)}  ${counts.join(', ')}`);
  }
}
