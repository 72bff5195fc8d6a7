const shared = {
	testEnvironment: 'node',
	transform: { '\\.ts$': 'ts-jest' },
	roots: ['<rootDir>/test'],
};

module.exports = {
	// On two cores jest would use only one.
	maxWorkers: 2,
	testSequencer: '<rootDir>/test/support/jest/sequencer.js',
	projects: [
		{
			...shared,
			displayName: 'engine',
			testMatch: ['**/*.test.ts'],
			runtime: require.resolve('./test/support/jest/runtime.js'),
			testEnvironment: '<rootDir>/test/support/jest/environment.js',
			globalSetup: '<rootDir>/test/support/jest/fetchSchema.ts',
			setupFilesAfterEnv: ['<rootDir>/test/support/setup.ts'],
		},
		{
			...shared,
			displayName: 'e2e',
			testMatch: ['**/*.e2e.ts'],
			globalSetup: '<rootDir>/test/e2e/prepare.ts',
		},
	],
};
