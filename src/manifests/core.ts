type KeySelector = {
  readonly name?: string;
  readonly key: string;
  readonly optional?: boolean;
};

/** An environment variable of a container or a build. */
export type EnvVar = {
  readonly name: string;
  readonly value?: string;
  readonly valueFrom?: {
    readonly configMapKeyRef?: KeySelector;
    readonly secretKeyRef?: KeySelector;
    readonly fieldRef?: { readonly apiVersion?: string; readonly fieldPath: string };
    readonly resourceFieldRef?: {
      readonly containerName?: string;
      readonly divisor?: string | number;
      readonly resource: string;
    };
  };
};

/** The CPU, memory and other resources that a container asks for and may use. */
export type ResourceRequirements = {
  readonly limits?: Readonly<Record<string, string | number>>;
  readonly requests?: Readonly<Record<string, string | number>>;
  readonly claims?: readonly { readonly name: string }[];
};
