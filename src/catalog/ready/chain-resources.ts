/* eslint-disable @typescript-eslint/explicit-function-return-type -- Each type lists every resource and param. */
import type { PlaceFor } from './ready';
import type { Resources } from '../../constructs';
import { configOptions } from '../config/config-options';
import { imageScan } from '../gates/image-scan';
import { testOptionsUnder } from '../gates/test-options';
import { imageOptionsUnder } from '../image/image-options';
import type { CatalogImages } from '../images';
import type { ChainParams } from '../options';
import { publish, type PublishProps, type WriterImages } from '../publish';
import { sourceOptions } from '../source/sources';

export interface TemplateSettings extends PublishProps {
  readonly params: ChainParams;
  readonly images?: CatalogImages & WriterImages;
}

export function basicResources(
  chain: Resources<'supply chain'>,
  at: PlaceFor,
  { params, ...settings }: TemplateSettings,
) {
  return chain
    .choose('source', sourceOptions(...at('source')))
    .choose('image', imageOptionsUnder(params, ...at('image'), settings), { inputs: { source: 'source' } })
    .choose('config', configOptions(...at('config')), { inputs: { image: 'image' } })
    .include('publish', publish(...at('publish'), settings), { inputs: { config: 'config' } });
}

export function testingResources(
  chain: Resources<'supply chain'>,
  at: PlaceFor,
  { params, ...settings }: TemplateSettings,
) {
  return chain
    .choose('source', sourceOptions(...at('source')))
    .choose('test', testOptionsUnder(params, ...at('test'), settings), { inputs: { source: 'source' } })
    .choose('image', imageOptionsUnder(params, ...at('image'), settings), { inputs: { source: 'test' } })
    .choose('config', configOptions(...at('config')), { inputs: { image: 'image' } })
    .include('publish', publish(...at('publish'), settings), { inputs: { config: 'config' } });
}

export function scanningResources(chain: Resources<'supply chain'>, at: PlaceFor, settings: TemplateSettings) {
  const scan = imageScan(...at('scan'), { images: settings.images });
  return testingResources(chain, at, settings).insertAfter('image', 'scan', scan, { inputs: { image: 'image' } });
}

/** The resources `source`, `image`, `config` and `publish`. */
export interface BasicResources extends ReturnType<typeof basicResources> {}
/** The resources `source`, `test`, `image`, `config` and `publish`. */
export interface TestingResources extends ReturnType<typeof testingResources> {}
/** The resources `source`, `test`, `image`, `scan`, `config` and `publish`. */
export interface ScanningResources extends ReturnType<typeof scanningResources> {}
