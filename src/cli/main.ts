#!/usr/bin/env node
import { run } from './run';

// Setting the status, unlike exiting, lets all of the output reach a slow pipe first.
void run(process.argv.slice(2)).then((status) => (process.exitCode = status));
