name: platform
description: A supply chain whose registry comes from another Pulumi resource
runtime: nodejs
