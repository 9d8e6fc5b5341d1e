version: v2
clean: true
plugins:
  - local: node_modules/.bin/protoc-gen-ts_proto
    out: src/protocol/gen
    opt:
      - outputServices=grpc-js
      - outputJsonMethods=false
      - outputPartialMethods=false
      - esModuleInterop=true
      - env=node
      - importSuffix=.js
      - enumsAsLiterals=true
      - exportCommonSymbols=false
      - annotateFilesWithVersion=false
